package org.saelab.population.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A regression with a random effect for each domain d, which gives the domains' means in the models
 * of Fay and Herriot (1979) and of Battese, Harter and Fuller (1988):
 *
 * <pre>θ_d = intercept + slope x_d + curvature (z_d² − 1) + modelSd u_d       x_d = xMean + z_d
 * </pre>
 *
 * <p>z_d ~ N(0, 1), so the curved term has the mean 0. The u_d follow the law of effects.
 */
public record LinearMixedModel(
    double intercept,
    double slope,
    double curvature,
    double xMean,
    double modelSd,
    ErrorLaw effects) {

  /** Each domain's x and θ. */
  public record Areas(double[] x, double[] means) {}

  public Areas areas(int domains, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier effect = effects.sampler(random);
    Areas areas = new Areas(new double[domains], new double[domains]);
    for (int d = 0; d < domains; d++) {
      areas.x()[d] = xMean + normal.sample();
      areas.means()[d] = mean(areas.x()[d], effect.getAsDouble());
    }
    return areas;
  }

  /** Returns θ, given x and the effect u. */
  public double mean(double x, double effect) {
    double z = x - xMean;
    return intercept + slope * x + curvature * (z * z - 1) + modelSd * effect;
  }
}
