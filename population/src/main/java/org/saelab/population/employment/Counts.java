package org.saelab.population.employment;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Poisson counts of any mean. */
public final class Counts {
  private static final double LARGEST_EXACT = 1e9;

  private Counts() {}

  /**
   * Past a mean of 1e9, the library's limit, a rounded normal stands in: its skewness errs by 3e-5.
   */
  public static double poisson(double mean, UniformRandomProvider random) {
    if (mean > LARGEST_EXACT) {
      return Math.rint(
          mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }
    return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
  }
}
