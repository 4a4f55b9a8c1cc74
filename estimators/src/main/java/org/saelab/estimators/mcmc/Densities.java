package org.saelab.estimators.mcmc;

import org.saelab.estimators.algebra.batch.FastMaths;

/** Pieces of log densities, up to constants, in forms that are quick and keep their precision. */
public final class Densities {
  /** The constant of a normal log density. */
  public static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  private static final double STIRLING_FROM = 10;

  private Densities() {}

  /** The log density of t with 3 degrees of freedom. */
  public static double student3(double x) {
    return -2 * Math.log(1 + x * x / 3);
  }

  /** The change in the log density of log σ, for σ half-t3 with a scale, when σ is multiplied. */
  public static double rescaledHalfStudent(double sd, double scale, double factor) {
    double square = sd * sd / (3 * scale * scale);
    double ratio = (1 + square) / (1 + square * factor * factor);
    return Math.log(factor * ratio * ratio);
  }

  /**
   * Returns s log s − s − log Γ(s), the part of a gamma density that depends on its shape alone.
   */
  public static double gammaShape(double s) {
    return s >= STIRLING_FROM
        ? 0.5 * Math.log(s) - HALF_LOG_TWO_PI - stirling(s)
        : s * Math.log(s) - s - logGamma(s);
  }

  /** Returns log Γ(x) to 1e-13 by Stirling's series, in a third of a library routine's time. */
  public static double logGamma(double x) {
    boolean small = x < STIRLING_FROM;
    double shifted = small ? x + STIRLING_FROM : x;
    // x (x + 1) ... (x + 9), with its factors paired from the ends inwards.
    double ends = x * (x + 9);
    double product = small ? ends * (ends + 8) * ((ends + 14) * (ends + 18)) * (ends + 20) : 1;
    return (shifted - 0.5) * Math.log(shifted)
        - shifted
        + HALF_LOG_TWO_PI
        + stirling(shifted)
        - Math.log(product);
  }

  /**
   * Returns log[Γ(k + c) / (Γ(k) k^c)] for c = 2½ or 2, without the cancellation that a large k
   * would bring.
   */
  public static double logRisingOverPower(double k, boolean withHalf) {
    if (!withHalf) {
      return log1p(1 / k);
    }
    // Γ(s + ½) / Γ(s) is √(s − ¼) times a series in 1 / (s − ¼)², and small s are shifted up to it.
    double s = k + 2;
    double ratio = (k + 1) / k;
    while (s < STIRLING_FROM) {
      ratio *= s / (s + 0.5);
      s++;
    }
    double r = 1 / ((s - 0.25) * (s - 0.25));
    return 0.5 * Math.log(ratio * ratio * (s - 0.25) / k)
        + r * (1.0 / 64 - r * (5.0 / 2048 - r * (61.0 / 49_152 - r * (1385.0 / 1_048_576))));
  }

  /** Returns e^x − 1. Math.expm1 is several times slower, as the JIT has no instruction for it. */
  public static double expm1(double x) {
    return Math.abs(x) < 0.125 ? x + 0.5 * x * x + expTail(x) : FastMaths.exp(x) - 1;
  }

  /** Returns log(1 + x), by Kahan's correction of the faster Math.log. */
  public static double log1p(double x) {
    double u = 1 + x;
    return u == 1 ? x : FastMaths.log(u) * (x / (u - 1));
  }

  /** Returns e^x − 1 − x − x²/2. */
  public static double expTail(double x) {
    double x2 = x * x;
    if (x2 > 0.015625) {
      return FastMaths.exp(x) - 1 - x - 0.5 * x2;
    }
    double low = 1.0 / 6 + x * (1.0 / 24) + x2 * (1.0 / 120 + x * (1.0 / 720));
    double high = 1.0 / 5040 + x * (1.0 / 40_320) + x2 * (1.0 / 362_880 + x * (1.0 / 3_628_800));
    return x * x2 * (low + x2 * x2 * high);
  }

  private static double stirling(double x) {
    double r = 1 / (x * x);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r * (1.0 / 1188)))))
        / x;
  }
}
