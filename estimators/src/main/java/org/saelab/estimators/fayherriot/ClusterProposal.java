package org.saelab.estimators.fayherriot;

import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Variates;

/**
 * Proposes one of FHSC's clusters afresh: its μ, its b and its unnormalised weight g. Half the
 * proposals come from the prior, and mostly leave the cluster empty. The others are centred on a
 * suspect, which the prior alone hardly ever hits. Such a cluster has either the usual b, or the b
 * that makes the suspect's own v typical, as a very small v is itself a reason for a cluster.
 */
final class ClusterProposal {

  /** A cluster centred on a suspect has log b and log g normal, with these sds and this mean. */
  private static final double LOG_SCALE_SD = 0.9;

  private static final double LOG_WEIGHT_SD = 1.2;
  private static final double LOG_WEIGHT_MEAN = 0.5;

  double intercept;
  double scale;
  double logWeight;

  private final LinkingModel linking;
  private final VarianceModel variances;
  private final Outliers outliers;
  private final Variates variates;

  /** The gamma shape and rate of the intercepts' precision λ, given the other clusters. */
  private double precisionShape;

  private double precisionRate;

  ClusterProposal(
      LinkingModel linking, VarianceModel variances, Outliers outliers, Variates variates) {
    this.linking = linking;
    this.variances = variances;
    this.outliers = outliers;
    this.variates = variates;
  }

  /**
   * Makes the prior of μ its Student distribution given other clusters, with λ ~ Gamma(1, 1)
   * integrated out. Given λ, a far cluster could be born only while λ happened to be tiny.
   *
   * @param squares the sum of the others' μ²
   */
  void condition(int others, double squares) {
    precisionShape = 1 + others / 2.0;
    precisionRate = 1 + squares / 2;
  }

  /** Draws λ, given the clusters of the last {@link #condition}. */
  double drawPrecision() {
    return variates.gamma(precisionShape) / precisionRate;
  }

  /** Draws a proposal, given the prior shape α / K of g. */
  void draw(double shape) {
    if (outliers.count == 0 || variates.uniform() < 0.5) {
      drawFromPrior(shape, drawPrecision());
      return;
    }
    int kernel = 0;
    double left = variates.uniform() * totalWeight() - weight(0);
    while (left > 0 && kernel + 1 < kernels()) {
      left -= weight(++kernel);
    }
    intercept = centre(kernel) + Math.sqrt(spread(kernel)) * variates.normal();
    scale = typicalScale(kernel) * FastMaths.exp(LOG_SCALE_SD * variates.normal());
    logWeight = LOG_WEIGHT_MEAN + LOG_WEIGHT_SD * variates.normal();
  }

  /** The log of g is drawn directly, as a small shape would make g underflow. */
  void drawFromPrior(double shape, double precision) {
    intercept = variates.normal() / Math.sqrt(precision);
    scale = variates.exponential();
    logWeight = FastMaths.log(variates.gamma(shape + 1)) - variates.exponential() / shape;
  }

  /** Returns the log of the proposal's density over the prior's, up to a constant. */
  double logOverPrior(double mu, double b, double logG, double shape) {
    if (outliers.count == 0) {
      return 0;
    }
    double sum = 0;
    for (int kernel = 0; kernel < kernels(); kernel++) {
      double gap = mu - centre(kernel);
      double scaleScore = FastMaths.log(b / typicalScale(kernel)) / LOG_SCALE_SD;
      sum +=
          weight(kernel)
              * FastMaths.exp(-0.5 * (gap * gap / spread(kernel) + scaleScore * scaleScore))
              / Math.sqrt(spread(kernel));
    }
    double weightScore = (logG - LOG_WEIGHT_MEAN) / LOG_WEIGHT_SD;
    // Both densities are of (μ, log b, log g), and both leave out the 1 / √(2 π) of μ.
    double logCentred =
        FastMaths.log(sum / (totalWeight() * LOG_SCALE_SD * LOG_WEIGHT_SD))
            - 0.5 * weightScore * weightScore
            - 2 * Densities.HALF_LOG_TWO_PI;

    double logPrior =
        logInterceptPrior(mu)
            + (FastMaths.log(b) - b)
            + (shape * logG - FastMaths.exp(logG) - Densities.logGamma(shape));
    double logRatio = logCentred - logPrior;
    return Math.max(logRatio, 0) + Math.log1p(FastMaths.exp(-Math.abs(logRatio)));
  }

  private double logInterceptPrior(double mu) {
    return Densities.logGamma(precisionShape + 0.5)
        - Densities.logGamma(precisionShape)
        + precisionShape * FastMaths.log(precisionRate)
        - (precisionShape + 0.5) * FastMaths.log(precisionRate + 0.5 * mu * mu);
  }

  /** Each suspect has two kernels: an even one for the usual b, and an odd one for its own. */
  private int kernels() {
    return 2 * outliers.count;
  }

  private double weight(int kernel) {
    return outliers.suspicion(outliers.suspects[kernel / 2]);
  }

  private double totalWeight() {
    double total = 0;
    for (int kernel = 0; kernel < kernels(); kernel++) {
      total += weight(kernel);
    }
    return total;
  }

  private double centre(int kernel) {
    return linking.residuals[outliers.suspects[kernel / 2]];
  }

  private double spread(int kernel) {
    int suspect = outliers.suspects[kernel / 2];
    return outliers.usualVariance
        + (followsOwnVariance(kernel)
            ? variances.estimatedVariances[suspect]
            : outliers.usualSamplingVariances[suspect]);
  }

  /** σ² ~ IG(2, b f) has the harmonic mean b f / 2. */
  private double typicalScale(int kernel) {
    int suspect = outliers.suspects[kernel / 2];
    return followsOwnVariance(kernel)
        ? 2 * variances.estimatedVariances[suspect] / variances.factors[suspect]
        : outliers.usualScale;
  }

  private boolean followsOwnVariance(int kernel) {
    return kernel % 2 == 1 && variances.estimatedVariances[outliers.suspects[kernel / 2]] > 0;
  }
}
