package org.saelab.estimators.area.variational;

import org.apache.commons.numbers.gamma.Digamma;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.mcmc.Densities;

/**
 * The weights π of K clusters as Stan parameterises a simplex, with their Dirichlet(α / K) prior.
 * Break k takes the share z = logit⁻¹(y_k − log(K − 1 − k)) of what is left, for k from 0.
 */
final class StickBreaking {
  private final Coordinates at;
  private final double[] shares;
  private final double[] logWeights;

  StickBreaking(Coordinates at) {
    this.at = at;
    shares = new double[at.clusters - 1];
    logWeights = new double[at.clusters];
  }

  /** Returns each log π at a point. The array is used again by the next call. */
  double[] logWeights(double[] point) {
    double logLeft = 0;
    for (int k = 0; k < shares.length; k++) {
      double logOdds = point[at.breaks + k] - Math.log(shares.length - k);
      double logShare = Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)));
      shares[k] = Math.exp(logShare);
      logWeights[k] = logLeft + logShare;
      logLeft += logShare - logOdds;
    }
    logWeights[shares.length] = logLeft;
    return logWeights;
  }

  /**
   * Returns the log prior of the latest weights. The Jacobian is Π π, which cancels the Dirichlet's
   * −1 in each exponent.
   *
   * @param members the likelihood's derivative by each log π, which joins the gradient too
   */
  double addPrior(double[] point, double[] members, double[] gradient) {
    double alpha = Math.exp(point[at.logConcentration]);
    double each = alpha / at.clusters;
    double later = members[shares.length] + each;
    for (int k = shares.length - 1; k >= 0; k--) {
      double own = members[k] + each;
      gradient[at.breaks + k] += own * (1 - shares[k]) - later * shares[k];
      later += own;
    }
    double logs = Sums.of(logWeights);
    gradient[at.logConcentration] +=
        alpha * (Digamma.value(alpha) - Digamma.value(each)) + each * logs;
    return Densities.logGamma(alpha) - at.clusters * Densities.logGamma(each) + each * logs;
  }
}
