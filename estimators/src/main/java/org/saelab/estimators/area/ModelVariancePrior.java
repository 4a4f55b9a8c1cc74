package org.saelab.estimators.area;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of a model variance, τ² ~ IG(1, ξ), or of the model covariance of m variables, Σ ~ IW(m
 * + 1, diag 2ξ), in which each variance has that prior. Every move of a chain takes it from here.
 */
public enum ModelVariancePrior {
  /**
   * As the papers print it: ξ = 1 for τ², and the identity for Σ's scale. With D domains it keeps τ
   * above about √(2 ξ / D), however well the covariates fit.
   */
  PRINTED,

  /**
   * Each ξ is exponential with the mean 10 (after Huang and Wand 2013), which gives
   *
   * <pre>p(τ²) ∝ (1 + τ² / 10)⁻²</pre>
   *
   * <p>On standardised data τ² is below about 1, where this is flat. It is proper, so a few domains
   * are enough. A prior that is flat on τ, or half-t, has more mass near 0, and on skewed samples
   * its intervals are too short.
   */
  FLAT;

  private static final double MEAN_RATE = 10;

  /** Returns the log density of log τ² with ξ integrated out, up to a constant. */
  public double logDensity(double variance) {
    return this == PRINTED
        ? -1 / variance - FastMaths.log(variance)
        : FastMaths.log(variance) - 2 * FastMaths.log(MEAN_RATE + variance);
  }

  /** Draws ξ given the present τ², and then τ² given some effects with a sum of squares. */
  public double draw(double present, int effects, double squares, Variates variates) {
    double rate = this == PRINTED ? 1 : drawScale(1, 1 / present, variates) / 2;
    return (rate + squares / 2) / variates.gamma(1 + effects / 2.0);
  }

  /** Draws an entry of the diagonal of Σ's scale, given the same entry of Σ⁻¹. */
  public double drawScale(int variables, double precision, Variates variates) {
    return this == PRINTED
        ? 1
        : 2 * variates.gamma((variables + 3) / 2.0) / (1 / MEAN_RATE + precision);
  }

  /**
   * Returns the term of Σ's log density that has an entry of the diagonal of Σ⁻¹, with ξ integrated
   * out. The rest of that density is −(m + 1) log |Σ|.
   */
  public double logTerm(int variables, double precision) {
    return this == PRINTED
        ? -0.5 * precision
        : -(variables + 3) / 2.0 * FastMaths.log(1 / MEAN_RATE + precision);
  }
}
