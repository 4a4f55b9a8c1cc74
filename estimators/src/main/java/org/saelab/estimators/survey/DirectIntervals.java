package org.saelab.estimators.survey;

import static org.saelab.estimators.Estimates.NORMAL_POINT;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.variance.PooledDesignEffect;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * The 95% intervals of design-based estimates. With the variance v times its inflation, and
 * Student's 97.5% point t on its degrees of freedom, an interval is y ± t √v.
 *
 * <p>A share p, which is a mean of values between 0 and 1, has the interval of Korn and Graubard
 * (1998): that of Clopper and Pearson for n* p successes in
 *
 * <pre>n* = p (1 − p) / v × (t_{n − 1} / t)²</pre>
 *
 * <p>trials. n* is at most n, unless the {@link PooledDesignEffect} allows more.
 *
 * <p>A domain without a variance of its own, as it has one PSU or its values agree, borrows one: a
 * share takes the pooled design effect, and a mean the pooled variance of a unit. It then has an
 * interval and no sd. An exact domain has the sd 0. Where neither n nor the degrees of freedom are
 * known, the interval is normal.
 */
public final class DirectIntervals {
  private static final double TAIL = 0.025;

  /** Student's points for whole degrees of freedom, which a study asks for again and again. */
  private static final Map<Double, Double> POINTS = new ConcurrentHashMap<>();

  private static final int MOST_REMEMBERED = 10_000;
  private static final int MOST_STEPS = 20;

  private final double[] values;
  private final double[] variances;
  private final SampleFacts facts;
  private final double[] sds;
  private final double[] lower;
  private final double[] upper;

  private DirectIntervals(DirectEstimates direct) {
    values = direct.values();
    variances = direct.variances();
    facts = direct.facts();
    sds = ArrayMaths.filled(values.length, Double.NaN);
    lower = sds.clone();
    upper = sds.clone();
  }

  /** Returns the intervals that textbooks print: normal ones, or Woodruff's for a quantile. */
  public static Estimates textbook(DirectEstimates direct) {
    Estimates woodruff = direct.woodruff();
    return woodruff == null ? Estimates.normal(direct.values(), direct.variances()) : woodruff;
  }

  /**
   * Returns estimates with their sds and intervals.
   *
   * @param isGap whether they are poverty gaps, which are shares although they are no proportions
   */
  public static Estimates of(DirectEstimates direct, boolean isGap) {
    DirectIntervals intervals = new DirectIntervals(direct);
    Estimates woodruff = direct.woodruff();
    if (woodruff != null) {
      intervals.copy(woodruff);
    } else {
      intervals.addStudent();
      if (isGap || direct.facts().statistic() == SampleFacts.Kind.PROPORTION) {
        intervals.addShares(isGap);
      } else if (direct.facts().statistic() == SampleFacts.Kind.MEAN) {
        intervals.addBorrowed();
      }
    }
    return intervals.withExactDomains();
  }

  /** Returns Student's 97.5% point, which is NaN without any degree of freedom. */
  static double student(double degrees) {
    if (!(degrees > 0) || Double.isInfinite(degrees)) {
      return degrees > 0 ? NORMAL_POINT : Double.NaN;
    }
    Function<Double, Double> point =
        df -> TDistribution.of(df).inverseCumulativeProbability(1 - TAIL);
    return degrees <= MOST_REMEMBERED && degrees == Math.rint(degrees)
        ? POINTS.computeIfAbsent(degrees, point)
        : point.apply(degrees);
  }

  /** A variance that is smoothed, or that one unit has, does not rest on the domain's n. */
  private double degrees(int row) {
    boolean isOwn = !facts.isSmoothed()[row] && facts.sizes()[row] > 1;
    return isOwn || !Double.isNaN(facts.degrees()[row])
        ? facts.degreesOf(row)
        : Double.POSITIVE_INFINITY;
  }

  private boolean hasVariance(int row) {
    return variances[row] > 0 && degrees(row) > 0 && !facts.isExact()[row];
  }

  private void copy(Estimates given) {
    Arrays.setAll(sds, row -> given.column(Estimates.SD)[row]);
    Arrays.setAll(lower, row -> given.column(Estimates.LOWER)[row]);
    Arrays.setAll(upper, row -> given.column(Estimates.UPPER)[row]);
  }

  private void addStudent() {
    for (int row = 0; row < values.length; row++) {
      if (hasVariance(row)) {
        sds[row] = Math.sqrt(facts.inflationOf(row) * variances[row]);
        setMargin(row, student(degrees(row)) * sds[row]);
      }
    }
  }

  private void setMargin(int row, double margin) {
    lower[row] = values[row] - margin;
    upper[row] = values[row] + margin;
  }

  /** The variance of a unit is Σ df m v / Σ df, where m is a domain's size by Kish's formula. */
  private void addBorrowed() {
    double squares = 0;
    double pooledDegrees = 0;
    for (int row = 0; row < values.length; row++) {
      if (hasVariance(row) && facts.degreesOf(row) > 0) {
        squares += facts.degreesOf(row) * facts.sizeOf(row) * sds[row] * sds[row];
        pooledDegrees += facts.degreesOf(row);
      }
    }
    for (int row = 0; row < values.length; row++) {
      if (!hasVariance(row) && facts.sizeOf(row) > 0 && Double.isFinite(values[row])) {
        setMargin(
            row, student(pooledDegrees) * Math.sqrt(squares / pooledDegrees / facts.sizeOf(row)));
      }
    }
  }

  /** A regression estimate of a share may lie outside [0, 1], and so may a gap of debts. */
  private void addShares(boolean isGap) {
    double[] shares = new double[values.length];
    Arrays.setAll(
        shares,
        row -> facts.sizes()[row] == 0 ? Double.NaN : Math.max(0, Math.min(1, values[row])));
    double[] pooled = PooledDesignEffect.effectiveSizes(shares, variances, facts);
    for (int row = 0; row < values.length; row++) {
      double p = shares[row];
      if (isGap && values[row] > 1) {
        lower[row] = Math.max(0, lower[row]);
      } else if (pooled[row] > 0) {
        double trials = trials(row, p, pooled[row]);
        lower[row] = lowerLimit(p, trials);
        upper[row] = 1 - lowerLimit(1 - p, trials);
      } else {
        lower[row] = Math.max(0, Math.min(1, lower[row]));
        upper[row] = Math.max(0, Math.min(1, upper[row]));
      }
    }
  }

  private double trials(int row, double p, double pooled) {
    if (!hasVariance(row) || p == 0 || p == 1 || facts.isSmoothed()[row]) {
      return pooled;
    }
    double n = facts.sizes()[row] > 0 ? facts.sizes()[row] : facts.sizeOf(row);
    double ratio = Math.min(1, student(Math.max(1, n - 1)) / student(degrees(row)));
    return Math.min(Math.max(n, pooled), p * (1 - p) / (sds[row] * sds[row]) * ratio * ratio);
  }

  /**
   * Returns the 2.5% point of Beta(n p, n (1 − p) + 1). The log of its distribution function is
   * concave in log x, so Newton's method converges there, and from Wilson's limit it takes a few
   * steps. The library's search takes several times as long, which a study would feel.
   */
  public static double lowerLimit(double p, double trials) {
    if (!(p * trials > 0)) {
      return 0;
    }
    BetaDistribution beta = BetaDistribution.of(p * trials, (1 - p) * trials + 1);
    double share = Math.max(p / 2, p - 0.5 / trials);
    double z2 = NORMAL_POINT * NORMAL_POINT / trials;
    double x = share * share / (share + z2 / 2 + Math.sqrt(z2 * (share * (1 - share) + z2 / 4)));
    for (int step = 0; step < MOST_STEPS && x > 0 && x < 1; step++) {
      double below = beta.cumulativeProbability(x);
      double misfit = Math.log(below / TAIL);
      x *= Math.exp(-misfit * below / (x * beta.density(x)));
      if (Math.abs(misfit) < 1e-5) {
        return x;
      }
    }
    return beta.inverseCumulativeProbability(TAIL);
  }

  private Estimates withExactDomains() {
    for (int row = 0; row < values.length; row++) {
      if (facts.isExact()[row] && !Double.isNaN(values[row])) {
        sds[row] = 0;
        setMargin(row, 0);
      }
    }
    return Estimates.of(values, sds, lower, upper);
  }
}
