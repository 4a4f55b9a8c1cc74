package org.saelab.estimators.algebra;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Huber's function ψ(z) = max(−k, min(k, z)), with the robust prediction of a random effect by
 * Sinha and Rao (2009).
 *
 * @param k the tuning constant, which is positive
 */
public record Huber(double k) {
  /** The constant at which the mean of normal data is estimated with 95% efficiency. */
  public static final double USUAL_K = 1.345;

  /** Enough halvings of the bracket to exhaust a double, should no Newton step fall inside it. */
  private static final int MOST_STEPS = 200;

  public double psi(double z) {
    return z > k ? k : z < -k ? -k : z;
  }

  /** Returns ψ(z) / z, which is 1 at 0. */
  public double weight(double z) {
    double size = Math.abs(z);
    return size <= k ? 1 : k / size;
  }

  /** Returns E ψ'(Z) = 2Φ(k) − 1 for a standard normal Z. */
  public double expectedSlope() {
    return Erf.value(k / Math.sqrt(2));
  }

  /** Returns K = E ψ(Z)² = 2Φ(k) − 1 − 2kφ(k) + 2k²Φ(−k) for a standard normal Z. */
  public double expectedSquare() {
    double density = Math.exp(-k * k / 2) / Math.sqrt(2 * Math.PI);
    return expectedSlope() - 2 * k * density + k * (k * Erfc.value(k / Math.sqrt(2)));
  }

  /**
   * Returns the effect u that solves ψ((r − u) / σe) / σe = ψ(u / σu) / σu. A far residual goes
   * nearly all to the term with the greater sd. If the sds are equal the roots fill an interval,
   * and its middle is taken.
   */
  public double effect(double residual, double errorSd, double effectSd) {
    double errorVariance = errorSd * errorSd;
    double effectVariance = effectSd * effectSd;
    double total = errorVariance + effectVariance;
    if (errorSd == effectSd || Math.abs(residual) * Math.max(errorSd, effectSd) <= k * total) {
      return residual * effectVariance / total;
    }
    return effectSd > errorSd
        ? residual - Math.copySign(k * errorVariance / effectSd, residual)
        : Math.copySign(k * effectVariance / errorSd, residual);
  }

  /**
   * Returns the effect u that solves Σ ψ((r − u) / σe) / σe = ψ(u / σu) / σu, over the residuals
   * from one index up to another. It is 0 if there are none, or if σu is 0.
   *
   * <p>The difference of the two sides falls with u and is piecewise linear, so Newton's step is
   * exact from the root's own piece. A step that leaves the bracket is replaced by bisection.
   */
  public double effect(double[] residuals, int from, int to, double errorSd, double effectSd) {
    if (from == to || effectSd == 0) {
      return 0;
    }
    if (to - from == 1) {
      return effect(residuals[from], errorSd, effectSd);
    }
    double low = 0;
    double high = 0;
    double sum = 0;
    for (int i = from; i < to; i++) {
      low = Math.min(low, residuals[i]);
      high = Math.max(high, residuals[i]);
      sum += residuals[i];
    }
    // Both sides are multiplied by σe², so that ψ clips the residuals themselves.
    double ratio = errorSd * errorSd / (effectSd * effectSd);
    Huber ofError = new Huber(k * errorSd);
    Huber ofEffect = new Huber(k * effectSd);
    double u = sum / (to - from + ratio);
    for (int step = 0; step < MOST_STEPS; step++) {
      double excess = -ratio * ofEffect.psi(u);
      double slope = Math.abs(u) <= ofEffect.k ? ratio : 0;
      for (int i = from; i < to; i++) {
        excess += ofError.psi(residuals[i] - u);
        slope += Math.abs(residuals[i] - u) <= ofError.k ? 1 : 0;
      }
      if (Math.abs(excess) <= 1e-13 * slope * (Math.min(errorSd, effectSd) + Math.abs(u))) {
        break;
      }
      low = excess > 0 ? u : low;
      high = excess > 0 ? high : u;
      double newton = u + excess / slope;
      u = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return u;
  }
}
