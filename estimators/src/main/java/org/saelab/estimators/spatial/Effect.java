package org.saelab.estimators.spatial;

import org.jspecify.annotations.Nullable;

/**
 * One kind of random effect of a {@link Field}. It adds C(ρ) / σ² to the field's precision. Every
 * matrix here is on the field's pattern, and a prime is a derivative by ρ.
 */
interface Effect {
  /** C at one ρ, with C′, log |C| and that log's derivative. */
  record Shape(double[] matrix, double[] slope, double logDeterminant, double logSlope) {}

  /**
   * What only the MSE needs.
   *
   * @param curvature C″
   * @param sandwich C′ C⁻¹ C′, or null if that is not sparse
   * @param trace tr(C⁻¹ C′ C⁻¹ C′)
   */
  record SecondOrder(double[] curvature, double @Nullable [] sandwich, double trace) {}

  /** The number of effects, which is the rank of C. */
  int count();

  /** Tells whether ρ is a parameter. If not, it is 0. */
  boolean isCorrelated();

  Shape shape(double rho);

  SecondOrder secondOrder(double rho);
}
