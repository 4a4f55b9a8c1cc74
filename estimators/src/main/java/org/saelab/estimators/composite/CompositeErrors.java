package org.saelab.estimators.composite;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The errors of a synthetic or composite estimate, measured against the EBLUP of the same data.
 * Given the data, the EBLUP's error is about normal with mean 0 and sd s. Any other estimate has
 * the same error plus its gap b from the EBLUP, which is thus its estimated bias:
 *
 * <pre>MSE = s² + b²</pre>
 *
 * <p>This holds however the weights came from the data. The interval is the estimate ± c, where a
 * normal error with mean b and sd s lies within ± c with probability 0.95.
 */
public final class CompositeErrors {
  private static final double LEVEL = 0.95;
  private static final double ONE_SIDED_POINT = 1.6448536269514722;

  /** Beyond this b / s, the far tail holds under 1e-14. */
  private static final double ONE_SIDED_FROM = 3;

  private CompositeErrors() {}

  /** Returns some estimates with their root MSEs and intervals. */
  public static Estimates of(double[] values, Estimates eblup) {
    double[] sds = eblup.column(Estimates.SD);
    double[] gaps = ArrayMaths.plus(values, -1, eblup.values());
    double[] halves = ArrayMaths.tabulate(values.length, row -> halfWidth(gaps[row], sds[row]));
    return Estimates.of(
        values,
        rootMses(values, eblup),
        ArrayMaths.plus(values, -1, halves),
        ArrayMaths.plus(values, 1, halves));
  }

  /** Returns the exponentials of some estimates of logs, with their root MSEs and intervals. */
  public static Estimates ofLogs(double[] logs, Estimates eblupOfLogs) {
    Estimates limits = Lognormal.fromLogs(of(logs, eblupOfLogs));
    double[] values = ArrayMaths.tabulate(logs.length, row -> Math.exp(logs[row]));
    return Estimates.of(
        values,
        rootMses(values, Lognormal.fromLogs(eblupOfLogs)),
        limits.column(Estimates.LOWER),
        limits.column(Estimates.UPPER));
  }

  /**
   * Returns the EBLUP's errors plus z b, with one standard normal z for all rows. Any sum of rows
   * then has the EBLUP's variance plus the square of the sum of its gaps, which is its MSE.
   */
  public static JointErrors joint(double[] values, double[] eblups, JointErrors ofEblup) {
    double[] gaps = ArrayMaths.plus(values, -1, eblups);
    return (number, random) ->
        ArrayMaths.plus(
            ofEblup.draw(number, random),
            ZigguratSampler.NormalizedGaussian.of(random).sample(),
            gaps);
  }

  private static double[] rootMses(double[] values, Estimates eblup) {
    double[] sds = eblup.column(Estimates.SD);
    return ArrayMaths.tabulate(
        values.length, row -> Math.hypot(sds[row], values[row] - eblup.values()[row]));
  }

  /** Solves Φ(t) − Φ(−t − 2r) = 0.95 by Newton's method, where r = |b| / s and c = |b| + t s. */
  static double halfWidth(double gap, double sd) {
    double ratio = Math.abs(gap) / sd;
    double point = ONE_SIDED_POINT;
    if (ratio < ONE_SIDED_FROM) {
      // This start is within 0.03 of the root, so two steps leave an error below 1e-6.
      point += (Estimates.NORMAL_POINT - ONE_SIDED_POINT) * Math.exp(-4 * ratio);
      for (int step = 0; step < 2; step++) {
        double far = point + 2 * ratio;
        double held = (Erf.erf(point / Math.sqrt(2)) + Erf.erf(far / Math.sqrt(2))) / 2;
        double slope =
            (Math.exp(-point * point / 2) + Math.exp(-far * far / 2)) / Math.sqrt(2 * Math.PI);
        point += (LEVEL - held) / slope;
      }
    }
    return Math.abs(gap) + point * sd;
  }
}
