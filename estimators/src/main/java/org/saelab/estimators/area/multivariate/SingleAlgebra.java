package org.saelab.estimators.area.multivariate;

import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/**
 * One variable, in loops that the JIT turns into vector instructions, as in {@link PairAlgebra}.
 */
final class SingleAlgebra implements DomainAlgebra {
  /** 1 where a domain has the variable, and else 0. */
  private final double[] has;

  /** V, or 1 without the variable. */
  private final double[] variances;

  /** Each W, or 1 without the variable. */
  private final double[] determinants;

  private final double[] work;
  private final LogSum logs = new LogSum();

  SingleAlgebra(MultivariateModel model) {
    has = new double[model.data.domains()];
    variances = new double[has.length];
    for (int i = 0; i < has.length; i++) {
      has[i] = model.lacking[i] ? 0 : 1;
      variances[i] = model.lacking[i] ? 1 : model.samplingCovariances[i];
    }
    determinants = new double[has.length];
    work = new double[has.length];
  }

  @Override
  public void weigh(double[] sigma, double[][] weights) {
    double modelVariance = sigma[0];
    double[] weight = weights[0];
    for (int i = 0; i < has.length; i++) {
      determinants[i] = 1 / (variances[i] + has[i] * modelVariance);
      weight[i] = has[i] * determinants[i];
    }
  }

  @Override
  public double logLikelihood(double[][] residuals, double[][] weights) {
    double[] residual = residuals[0];
    for (int i = 0; i < has.length; i++) {
      work[i] = residual[i] * residual[i];
    }
    return 0.5 * (logs.of(determinants) - Sums.ofProducts(work, weights[0]));
  }

  /** With the gain g = Σ W, the mean is g r and the variance Σ (1 − g). */
  @Override
  public void drawEffects(Given given, double[][] effects, double rebound, Variates variates) {
    double modelVariance = given.sigma()[0];
    double freshVariance = (1 - rebound * rebound) * modelVariance;
    double pull = (1 + rebound) * modelVariance;
    double[] weight = given.weights()[0];
    double[] residual = given.residuals()[0];
    double[] effect = effects[0];
    variates.normals(work);
    for (int i = 0; i < has.length; i++) {
      work[i] *= Math.sqrt(freshVariance * Math.abs(1 - modelVariance * weight[i]));
    }
    for (int i = 0; i < has.length; i++) {
      effect[i] = pull * weight[i] * residual[i] - rebound * effect[i] + work[i];
    }
  }
}
