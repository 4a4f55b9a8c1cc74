package org.saelab.estimators.area.robust;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.area.AreaData;

/**
 * Solves Sinha and Rao's (2009) equations at area level (Warnholz 2016). With w = 1 / (A + D), z =
 * (y − x'β) √w and K = E ψ(Z)²:
 *
 * <pre>Σ √w ψ(z) x = 0        Σ w (ψ(z)² − K) = 0</pre>
 *
 * <p>These robustify maximum likelihood, so A is biased down, and is often 0 with few areas. The
 * other {@link Likelihood}s add terms to the second.
 *
 * <p>At a given A the first equation minimises a convex loss. So the second is one in A alone,
 * whose root is bracketed from above.
 */
final class RobustEquations {
  /** The likelihood whose score the equation for A becomes as k grows. */
  enum Likelihood {
    FULL,
    /** This adds K Σ w² x'Qx, with Q = (Σ w x x')⁻¹. */
    RESTRICTED,
    /** This is √A times the restricted one. It adds K / A too, and so never gives 0. */
    ADJUSTED
  }

  private static final int MOST_STEPS = 2000;

  /** A step that promises less than this share of the loss is the last. */
  private static final double SETTLED = 1e-13;

  /** The share of their weights that clipped rows have in Newton's step, to keep it defined. */
  private static final double LEAST_SHARE = 0x1p-24;

  /** Below this share of the least D, the score is nearly a line in A. */
  private static final double NEGLIGIBLE = 1.0 / 64;

  private final Huber huber;
  private final Likelihood likelihood;
  private final double expectedSquare;
  private final DesignMatrix x;
  private final double[] y;
  private final double[] v;

  /** Each row's ψ in the equation for β. */
  private final Huber[] clips;

  /** Each √w, at the A that was last tried. */
  private final double[] roots;

  /** The solution at the A that was last tried, from which the next one starts. */
  private double[] beta;

  /** The coefficients β and the model variance A. */
  record Solution(double[] beta, double variance) {}

  private RobustEquations(AreaData sampled, Huber huber, Likelihood likelihood) {
    this.huber = huber;
    this.likelihood = likelihood;
    expectedSquare = huber.expectedSquare();
    x = sampled.covariates();
    y = sampled.estimates();
    v = sampled.variances();
    roots = new double[y.length];
    clips = new Huber[y.length];
    Arrays.fill(clips, huber);
    beta = new double[x.width()];
  }

  /**
   * Takes standardised data in which every row has an estimate.
   *
   * @param finalClip gives the ψ with which β is solved for last, from a row's D / A
   */
  static Solution solve(
      AreaData sampled, Huber huber, Likelihood likelihood, DoubleFunction<Huber> finalClip) {
    RobustEquations equations = new RobustEquations(sampled, huber, likelihood);
    double variance = equations.modelVariance();
    Arrays.setAll(equations.clips, row -> finalClip.apply(equations.v[row] / variance));
    equations.regress(variance);
    return new Solution(equations.beta, variance);
  }

  private double modelVariance() {
    double high = 2;
    while (score(high) > 0) {
      high *= 4;
      if (high > 1e12) {
        // With one row more than the coefficients, the adjusted equation has no root.
        return Arrays.stream(v).average().orElseThrow();
      }
    }
    double floor = NEGLIGIBLE * Arrays.stream(v).min().orElseThrow();
    while (high > 0) {
      double low = high > floor ? high / 2 : 0;
      if (score(low) > 0) {
        return new BrentSolver(1e-12, 1e-12 * high, 0).solve(1000, this::score, low, high);
      }
      high = low;
    }
    return 0;
  }

  private double score(double variance) {
    regress(variance);
    double sum = 0;
    for (int row = 0; row < y.length; row++) {
      double psi = huber.psi(standardResidual(row, beta));
      sum += roots[row] * roots[row] * (psi * psi - expectedSquare);
    }
    sum += likelihood == Likelihood.FULL ? 0 : expectedSquare * leverages();
    // The adjusted score is multiplied by A so as to be finite at 0.
    return likelihood == Likelihood.ADJUSTED ? variance * sum + expectedSquare : sum;
  }

  /** Returns Σ w² x'Qx, as the trace of Q Σ w² x x'. */
  private double leverages() {
    int width = x.width();
    double[] information = new double[width * width];
    double[] squares = new double[width * width];
    double[] work = new double[width];
    for (int row = 0; row < y.length; row++) {
      double weight = roots[row] * roots[row];
      x.accumulate(row, weight, 0, information, work);
      x.accumulate(row, weight * weight, 0, squares, work);
    }
    Cholesky.require(information, width);
    double[] inverse = new double[width * width];
    Cholesky.invert(information, width, inverse, work);
    // Only the lower triangle of the squares is filled.
    double trace = 2 * ArrayMaths.dot(inverse, squares);
    for (int j = 0; j < width; j++) {
      trace -= inverse[j * width + j] * squares[j * width + j];
    }
    return trace;
  }

  /**
   * Solves for β. Newton's step ends the search once the right rows are clipped. Where it would
   * raise the loss, the clipped rows get more and more of their weights ψ(z) / z, with all of which
   * the step is that of reweighted least squares, and always lowers it.
   */
  private void regress(double variance) {
    for (int row = 0; row < y.length; row++) {
      roots[row] = 1 / Math.sqrt(variance + v[row]);
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      if (!improve()) {
        return;
      }
    }
    throw new ArithmeticException(
        "the robust coefficients did not converge in %s steps; try a greater k or fewer covariates"
            .formatted(MOST_STEPS));
  }

  /** Takes one step, and tells whether another is needed. */
  private boolean improve() {
    double loss = loss(beta);
    for (double share = LEAST_SHARE; share <= 1; share *= 16) {
      double[] next = new double[x.width()];
      double gain = step(share, next);
      ArrayMaths.add(next, 1, beta);
      boolean isLast = gain <= SETTLED * loss;
      if (isLast || (gain > 0 && loss(next) < loss)) {
        beta = next;
        return !isLast;
      }
    }
    return false;
  }

  /** Writes a step of β, and returns twice the fall in the loss that it promises; NaN if none. */
  private double step(double share, double[] move) {
    int width = x.width();
    double[] curvature = new double[width * width];
    for (int row = 0; row < y.length; row++) {
      double z = standardResidual(row, beta);
      double weight = Math.abs(z) <= clips[row].k() ? 1 : share * clips[row].weight(z);
      double root = roots[row];
      x.accumulate(row, weight * root * root, clips[row].psi(z) / (weight * root), curvature, move);
    }
    if (share == 1) {
      Cholesky.require(curvature, width);
    } else if (!Cholesky.factor(curvature, width)) {
      return Double.NaN;
    }
    double gain = Cholesky.forward(curvature, width, move);
    Cholesky.backward(curvature, width, move);
    return gain;
  }

  /** Returns the sum of Huber's ρ(z), whose derivative is ψ(z). */
  private double loss(double[] at) {
    double sum = 0;
    for (int row = 0; row < y.length; row++) {
      double z = standardResidual(row, at);
      double psi = clips[row].psi(z);
      sum += psi * (z - psi / 2);
    }
    return sum;
  }

  private double standardResidual(int row, double[] at) {
    return (y[row] - x.dot(row, at)) * roots[row];
  }
}
