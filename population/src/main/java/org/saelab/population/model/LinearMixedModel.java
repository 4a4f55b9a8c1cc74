package org.saelab.population.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A regression with a random effect for each domain d. At area level it is the model of Fay and
 * Herriot (1979), and at unit level the nested-error model of Battese, Harter and Fuller (1988):
 *
 * <pre>
 * θ_d  = intercept + slope x_d  + modelSd u_d       y_d = θ_d + errorSd e_d
 * y_dj = intercept + slope x_dj + modelSd u_d + errorSd e_dj
 * </pre>
 *
 * <p>x_d ~ N(0, 1) and x_dj ~ N(x_d, 1). The u follow the law of effects, and the e that of errors.
 */
public record LinearMixedModel(
    int domains,
    double intercept,
    double slope,
    double modelSd,
    double errorSd,
    ErrorLaw effects,
    ErrorLaw errors) {

  /** Each domain's x and θ. */
  public record Areas(double[] x, double[] means) {}

  /** Each unit's x and y, domain after domain. */
  public record Units(double[] x, double[] y) {}

  public Areas areas(UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier effect = effects.sampler(random);
    Areas areas = new Areas(new double[domains], new double[domains]);
    for (int d = 0; d < domains; d++) {
      areas.x()[d] = normal.sample();
      areas.means()[d] = intercept + slope * areas.x()[d] + modelSd * effect.getAsDouble();
    }
    return areas;
  }

  /** Returns a direct estimate y_d of each area. */
  public double[] estimates(Areas areas, UniformRandomProvider random) {
    DoubleSupplier error = errors.sampler(random);
    double[] estimates = new double[domains];
    for (int d = 0; d < domains; d++) {
      estimates[d] = areas.means()[d] + errorSd * error.getAsDouble();
    }
    return estimates;
  }

  public Units units(int perDomain, UniformRandomProvider random) {
    Areas areas = areas(random);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier error = errors.sampler(random);
    Units units = new Units(new double[domains * perDomain], new double[domains * perDomain]);
    for (int unit = 0; unit < units.y().length; unit++) {
      int d = unit / perDomain;
      double within = normal.sample();
      units.x()[unit] = areas.x()[d] + within;
      units.y()[unit] = areas.means()[d] + slope * within + errorSd * error.getAsDouble();
    }
    return units;
  }
}
