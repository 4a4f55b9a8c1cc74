package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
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

  private final InterceptPrior prior;

  /** By kernel: μ's mean and variance, the mean of log b, and the kernel's weight. */
  private final double[] centres;

  private final double[] spreads;
  private final double[] logScales;
  private final double[] weights;

  /** By kernel: its weight over μ's sd, and room for its exponent. */
  private final double[] heights;

  private final double[] exponents;
  private int kernels;
  private double totalWeight;

  ClusterProposal(
      LinkingModel linking,
      VarianceModel variances,
      Outliers outliers,
      InterceptPrior prior,
      Variates variates) {
    this.prior = prior;
    this.linking = linking;
    this.variances = variances;
    this.outliers = outliers;
    this.variates = variates;
    int room = 2 * outliers.suspects.length;
    centres = new double[room];
    spreads = new double[room];
    logScales = BatchMaths.array(room);
    weights = new double[room];
    heights = new double[room];
    exponents = BatchMaths.array(room);
  }

  /**
   * Sets the kernels from the present β and γ. Each suspect has two: an even one for the usual b,
   * and an odd one for its own, as σ² ~ IG(2, b f) has the harmonic mean b f / 2.
   */
  void prepare() {
    kernels = 2 * outliers.count;
    totalWeight = 0;
    for (int kernel = 0; kernel < kernels; kernel++) {
      int suspect = outliers.suspects[kernel / 2];
      double own = variances.estimatedVariances[suspect];
      boolean followsOwn = kernel % 2 == 1 && own > 0;
      centres[kernel] = linking.residuals[suspect];
      spreads[kernel] =
          outliers.usualVariance + (followsOwn ? own : outliers.usualSamplingVariances[suspect]);
      logScales[kernel] = followsOwn ? 2 * own / variances.factors[suspect] : outliers.usualScale;
      weights[kernel] = outliers.suspicion(suspect);
      heights[kernel] = weights[kernel] / Math.sqrt(spreads[kernel]);
      totalWeight += weights[kernel];
    }
    BatchMaths.log(logScales, logScales, 0, kernels);
  }

  /** Draws a proposal, given the prior shape α / K of g. */
  void draw(double shape) {
    if (outliers.count == 0 || variates.uniform() < 0.5) {
      drawFromPrior(shape, prior.drawPrecision());
      return;
    }
    int kernel = 0;
    double left = variates.uniform() * totalWeight - weights[0];
    while (left > 0 && kernel + 1 < kernels) {
      left -= weights[++kernel];
    }
    intercept = centres[kernel] + Math.sqrt(spreads[kernel]) * variates.normal();
    scale = FastMaths.exp(logScales[kernel] + LOG_SCALE_SD * variates.normal());
    logWeight = LOG_WEIGHT_MEAN + LOG_WEIGHT_SD * variates.normal();
  }

  void drawFromPrior(double shape, double precision) {
    intercept = variates.normal() / Math.sqrt(precision);
    scale = variates.exponential();
    logWeight = drawLogWeight(shape, variates);
  }

  /** Draws the log of g ~ Gamma(shape) directly, as a small shape would make g underflow. */
  static double drawLogWeight(double shape, Variates variates) {
    return FastMaths.log(variates.gamma(shape + 1)) - variates.exponential() / shape;
  }

  /** Returns the log of the proposal's density over the prior's, up to a constant. */
  double logOverPrior(double mu, double b, double logG, double shape) {
    if (outliers.count == 0) {
      return 0;
    }
    double logB = FastMaths.log(b);
    for (int kernel = 0; kernel < kernels; kernel++) {
      double gap = mu - centres[kernel];
      double scaleScore = (logB - logScales[kernel]) * (1 / LOG_SCALE_SD);
      exponents[kernel] = -0.5 * (gap * gap / spreads[kernel] + scaleScore * scaleScore);
    }
    BatchMaths.exp(exponents, exponents, 0, kernels);
    double sum = 0;
    for (int kernel = 0; kernel < kernels; kernel++) {
      sum += heights[kernel] * exponents[kernel];
    }
    double weightScore = (logG - LOG_WEIGHT_MEAN) / LOG_WEIGHT_SD;
    // Both densities are of (μ, log b, log g), and both leave out the 1 / √(2 π) of μ.
    double logCentred =
        FastMaths.log(sum / (totalWeight * LOG_SCALE_SD * LOG_WEIGHT_SD))
            - 0.5 * weightScore * weightScore
            - 2 * Densities.HALF_LOG_TWO_PI;

    double logPrior =
        prior.logDensity(mu)
            + (logB - b)
            + (shape * logG - FastMaths.exp(logG) - Densities.logGamma(shape));
    double logRatio = logCentred - logPrior;
    return Math.max(logRatio, 0) + Densities.log1p(FastMaths.exp(-Math.abs(logRatio)));
  }
}
