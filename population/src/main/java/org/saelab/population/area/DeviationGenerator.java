package org.saelab.population.area;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Gershunskaya and Savitsky's scenario of section 4, equations 13 to 16, in which the last few
 * domains deviate:
 *
 * <pre>
 * θ = μ + slope x + u    x ~ U(leastX, mostX)    u ~ N(0, modelSd²)
 * y ~ N(θ, σ²)    σ² ~ IG(λ + 1, λ b)    v ~ Gamma(varianceShape, mean σ²)
 * </pre>
 *
 * @param range the least and greatest x
 * @param shifts each domain's μ
 */
public record DeviationGenerator(
    double[] shifts,
    double[] range,
    double slope,
    double modelSd,
    double b,
    double lambda,
    double varianceShape) {
  /** One replicate, by domain. */
  public record Domains(
      double[] x, double[] truth, double[] trueVariances, double[] estimates, double[] variances) {}

  /**
   * Generates the domains. The σ² have a stream of their own, so that λ leaves the other draws as
   * they are.
   */
  public Domains generate(UniformRandomProvider random, UniformRandomProvider forVariances) {
    int n = shifts.length;
    Domains domains =
        new Domains(new double[n], new double[n], new double[n], new double[n], new double[n]);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    ContinuousSampler precision =
        AhrensDieterMarsagliaTsangGammaSampler.of(forVariances, lambda + 1, 1 / lambda);
    ContinuousSampler varianceRatio =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, varianceShape, 1 / varianceShape);
    for (int d = 0; d < n; d++) {
      domains.x()[d] = range[0] + (range[1] - range[0]) * random.nextDouble();
      domains.truth()[d] = shifts[d] + slope * domains.x()[d] + modelSd * normal.sample();
      domains.trueVariances()[d] = b / precision.sample();
      domains.estimates()[d] =
          domains.truth()[d] + Math.sqrt(domains.trueVariances()[d]) * normal.sample();
      domains.variances()[d] = domains.trueVariances()[d] * varianceRatio.sample();
    }
    return domains;
  }
}
