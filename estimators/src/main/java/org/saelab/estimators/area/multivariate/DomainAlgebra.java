package org.saelab.estimators.area.multivariate;

import org.saelab.estimators.mcmc.Variates;

/**
 * The m × m algebra of each domain. Residuals and effects are by variable and then domain; weights
 * are by entry a × m + b of the lower triangle, and then domain.
 */
interface DomainAlgebra {
  /** What the effects are drawn from: Σ, its Cholesky factor, the residuals and the weights. */
  record Given(double[] sigma, double[] root, double[][] residuals, double[][] weights) {}

  static DomainAlgebra of(MultivariateModel model) {
    return switch (model.m) {
      case 1 -> new SingleAlgebra(model);
      case 2 -> new PairAlgebra(model);
      default -> new MatrixAlgebra(model);
    };
  }

  /** Writes each W = (V + Σ)⁻¹, with zeros for a lacking variable. */
  void weigh(double[] sigma, double[][] weights);

  /** Returns the log likelihood of the residuals, under the weights last written. */
  double logLikelihood(double[][] residuals, double[][] weights);

  /**
   * Draws each u = θ − B'x given the residuals, as ū − ρ (u − ū) + √(1 − ρ²) e. Here ū and e are
   * the mean and a deviation of u's conditional distribution, which this keeps for any ρ (Adler
   * 1981).
   *
   * @param rebound ρ; at 0 the draw is a fresh one
   */
  void drawEffects(Given given, double[][] effects, double rebound, Variates variates);
}
