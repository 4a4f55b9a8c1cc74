package org.saelab.estimators.spatial;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;

/**
 * Finds the δ of greatest likelihood, by a quasi-Newton search (BFGS) on log σ² and atanh ρ within
 * bounds. It ends on a short step, and so finds the root of the score, to more digits than the
 * likelihood's own value could give.
 *
 * <p>Commons Math has no method that takes both bounds and a gradient. Its bounded ones see only
 * the value, and so cannot reach those digits.
 */
final class FieldSearch {
  static final double MOST_CORRELATION = 0.999;

  /** A variance below this share of a small sampling variance is zero. */
  private static final double VANISHING = 1e-5;

  /** Two maxima whose deviances differ by less than this are the same. */
  private static final double SAME_DEVIANCE = 1e-6;

  /** A ridge that rises by less than this is level: the likelihood changes by 0.05% along it. */
  private static final double LEVEL_RIDGE = 1e-3;

  private static final double LONGEST_STEP = 2;
  private static final double SHORT_STEP = 2e-8;
  private static final double PROBE = 1e-3;
  private static final double PENALTY_STEP = 1e-5;
  private static final int MOST_STEPS = 300;
  private static final int MOST_HALVINGS = 12;

  /** A point of the search, with the deviance's gradient in the search's coordinates. */
  record Point(double[] place, FieldLikelihood likelihood, double deviance, double[] gradient) {}

  /**
   * The best point that was found, and which of its parameters lie strictly within their bounds.
   */
  record Maximum(Point point, boolean[] isInside, boolean hasConverged) {}

  private final FieldData data;
  private final ToDoubleFunction<double[]> penalty;
  private final double[] least;
  private final double[] greatest;

  FieldSearch(FieldData data) {
    this(data, place -> 0);
  }

  /** Adds a smooth function of the search's coordinates to the deviance, as a prior does. */
  FieldSearch(FieldData data, ToDoubleFunction<double[]> penalty) {
    this.penalty = penalty;
    this.data = data;
    least = new double[data.field().parameters()];
    greatest = new double[least.length];
    for (int j = 0; j < least.length; j += 2) {
      least[j] = Math.log(VANISHING / data.sampling().highWeight());
      greatest[j] = Double.POSITIVE_INFINITY;
      greatest[j + 1] =
          data.field().effects.get(j / 2).isCorrelated() ? FastMath.atanh(MOST_CORRELATION) : 0;
      least[j + 1] = -greatest[j + 1];
    }
  }

  /**
   * Searches from a guess at the field's variance. A search that ends on a bound may have missed a
   * maximum at other correlations, so then two more are made. One that does not settle goes on
   * {@linkplain #fromEndsOfRidge from elsewhere}.
   */
  Maximum maximum(double variance) {
    double typical =
        Math.max(variance, 0.3 * Math.exp(least[0]) / VANISHING) / data.field().effects.size();
    Maximum best = from(typical, 0.4);
    for (double rho : isInside(best) ? new double[0] : new double[] {0.9, -0.6}) {
      Maximum other = from(typical, rho);
      best = other.point().deviance() < best.point().deviance() - SAME_DEVIANCE ? other : best;
    }
    return !best.hasConverged() && data.field().effects.size() == 2 ? fromEndsOfRidge(best) : best;
  }

  /** Searches from the maximum of nearly the same data, and afresh if a bound is in play. */
  Maximum maximumNear(Maximum other, double variance) {
    Maximum near = isInside(other) ? from(other.point().place()) : other;
    return near.hasConverged() && isInside(near) ? near : maximum(variance);
  }

  /**
   * As the ρ of w nears 1, w becomes a second lasting effect, and the data fix only the sum of the
   * two variances. A search then crawls along a curved ridge. This starts one at each of the
   * ridge's ends, where u or w has all the variance, and takes the best that settles and is as
   * good.
   */
  private Maximum fromEndsOfRidge(Maximum unsettled) {
    double[] place = unsettled.point().place();
    double[] delta = unsettled.point().likelihood().delta;
    double total = delta[0] + delta[2] / (1 - delta[3] * delta[3]);
    double[][] ends = {
      {Math.log(total), place[1], least[2], 0},
      {least[0], place[1], Math.log(total * (1 - delta[3] * delta[3])), place[3]}
    };
    Maximum best = unsettled;
    for (double[] end : ends) {
      Maximum other = from(end);
      double margin = best.hasConverged() ? -SAME_DEVIANCE : LEVEL_RIDGE;
      if (other.hasConverged() && other.point().deviance() < best.point().deviance() + margin) {
        best = other;
      }
    }
    return best;
  }

  private boolean isInside(Maximum maximum) {
    return IntStream.range(0, least.length)
        .allMatch(j -> maximum.isInside()[j] || least[j] == greatest[j]);
  }

  private Maximum from(double variance, double rho) {
    double[] start = new double[least.length];
    Arrays.setAll(
        start,
        j -> Field.isVariance(j) ? Math.log(variance * (1 - rho * rho)) : FastMath.atanh(rho));
    return from(start);
  }

  private Maximum from(double[] start) {
    Point now = at(start);
    int[] free = {};
    SimpleMatrix hessian = SimpleMatrix.identity(1);
    boolean hasConverged = false;
    for (int step = 0; step < MOST_STEPS && !hasConverged; step++) {
      int[] movable = movable(now);
      if (movable.length == 0) {
        hasConverged = true;
        break;
      }
      boolean isFresh = !Arrays.equals(movable, free);
      hessian = isFresh ? probedHessian(now, movable) : hessian;
      free = movable;
      SimpleMatrix direction = hessian.solve(part(now.gradient(), free)).negative();
      Point next = direction.elementMaxAbs() < SHORT_STEP ? null : descend(now, free, direction);
      if (next == null) {
        // A stale Hessian can stall the search, so only a fresh one or a flat slope ends it.
        hasConverged = isFresh || part(now.gradient(), free).elementMaxAbs() < 1e-4;
        free = new int[0];
      } else {
        SimpleMatrix moved = part(next.place(), free).minus(part(now.place(), free));
        SimpleMatrix turned = part(next.gradient(), free).minus(part(now.gradient(), free));
        SimpleMatrix expected = hessian.mult(moved);
        if (moved.dot(turned) > 0.05 * moved.dot(expected)) {
          hessian = hessian.plus(outer(turned, moved)).minus(outer(expected, moved));
        } else {
          free = new int[0];
        }
        hasConverged =
            Math.abs(now.deviance() - next.deviance()) < 1e-9
                && part(next.gradient(), movable).elementMaxAbs() < 1e-7;
        now = next;
      }
    }
    boolean[] isInside = new boolean[least.length];
    for (int j = 0; j < least.length; j++) {
      isInside[j] =
          now.place()[j] > least[j]
              && now.place()[j] < greatest[j]
              && (Field.isVariance(j) || isInside[j - 1]);
    }
    return new Maximum(now, isInside, hasConverged);
  }

  /** Returns v v' / v's, of which a BFGS update has two. */
  private static SimpleMatrix outer(SimpleMatrix v, SimpleMatrix step) {
    return v.mult(v.transpose()).divide(v.dot(step));
  }

  /** Returns the parameters that no bound holds. A correlation rests while its variance is zero. */
  private int[] movable(Point point) {
    IntPredicate isHeld =
        j ->
            (point.place()[j] <= least[j] && point.gradient()[j] >= 0)
                || (point.place()[j] >= greatest[j] && point.gradient()[j] <= 0)
                || least[j] == greatest[j];
    return IntStream.range(0, least.length)
        .filter(j -> !isHeld.test(j) && (Field.isVariance(j) || !isHeld.test(j - 1)))
        .toArray();
  }

  /** Differences the gradient, and makes each eigenvalue positive, so that a step goes downhill. */
  SimpleMatrix probedHessian(Point point, int[] free) {
    SimpleMatrix hessian = new SimpleMatrix(free.length, free.length);
    for (int a = 0; a < free.length; a++) {
      double[] place = point.place().clone();
      double probe = place[free[a]] + PROBE > greatest[free[a]] ? -PROBE : PROBE;
      place[free[a]] += probe;
      hessian.setColumn(
          a, part(at(place).gradient(), free).minus(part(point.gradient(), free)).divide(probe));
    }
    SimpleSVD<SimpleMatrix> parts = hessian.plus(hessian.transpose()).divide(2).svd();
    SimpleMatrix positive = parts.getU().mult(parts.getW()).mult(parts.getU().transpose());
    return positive.plus(
        SimpleMatrix.identity(free.length).scale(1e-9 + 1e-12 * positive.elementMaxAbs()));
  }

  private @Nullable Point descend(Point now, int[] free, SimpleMatrix direction) {
    double share = Math.min(1, LONGEST_STEP / direction.elementMaxAbs());
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
      double[] place = now.place().clone();
      for (int a = 0; a < free.length; a++) {
        place[free[a]] += share * direction.get(a);
      }
      Point next = at(place);
      // Near the root the deviance changes by less than its rounding, and the gradient decides.
      boolean isLevel =
          next.deviance() < now.deviance() + 1e-11 * data.field().pattern.size()
              && part(next.gradient(), free).normF() < 0.9 * part(now.gradient(), free).normF();
      if (isLevel || next.deviance() < now.deviance() - 1e-13 * data.field().pattern.size()) {
        return next;
      }
    }
    return null;
  }

  private static SimpleMatrix part(double[] values, int[] chosen) {
    return new SimpleMatrix(Indices.pick(values, chosen));
  }

  /** Tells whether a place lies within the bounds. */
  boolean allows(double[] place) {
    return IntStream.range(0, place.length)
        .allMatch(j -> place[j] >= least[j] && place[j] <= greatest[j]);
  }

  Point at(double[] wanted) {
    double[] place = new double[wanted.length];
    double[] delta = new double[wanted.length];
    for (int j = 0; j < place.length; j++) {
      place[j] = Math.max(least[j], Math.min(greatest[j], wanted[j]));
      delta[j] = Field.isVariance(j) ? Math.exp(place[j]) : Math.tanh(place[j]);
    }
    FieldLikelihood likelihood = new FieldLikelihood(data, delta);
    double[] gradient = new double[place.length];
    Arrays.setAll(
        gradient,
        j ->
            likelihood.slope(j) * (Field.isVariance(j) ? delta[j] : 1 - delta[j] * delta[j])
                + penaltySlope(place, j));
    return new Point(
        place, likelihood, likelihood.deviance() + penalty.applyAsDouble(place), gradient);
  }

  private double penaltySlope(double[] place, int j) {
    double[] moved = place.clone();
    moved[j] = place[j] + PENALTY_STEP;
    double above = penalty.applyAsDouble(moved);
    moved[j] = place[j] - PENALTY_STEP;
    return (above - penalty.applyAsDouble(moved)) / (2 * PENALTY_STEP);
  }
}
