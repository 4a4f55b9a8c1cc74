package org.saelab.estimators.area;

/**
 * Takes an estimated bias b off a variance g, and keeps it positive. The result is g − b as far as
 * b = g / 2, and g² / (4b) beyond, which joins it with the same slope. The bias is of order 1 / m,
 * so with many areas the second form is never reached, and the order of accuracy is that of g − b.
 */
public final class BiasCorrection {
  private BiasCorrection() {}

  public static double subtract(double variance, double bias) {
    return 2 * bias <= variance ? variance - bias : variance * variance / (4 * bias);
  }
}
