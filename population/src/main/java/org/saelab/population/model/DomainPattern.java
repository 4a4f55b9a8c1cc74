package org.saelab.population.model;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The ways in which a size or a standard deviation differs from domain to domain. */
public final class DomainPattern {
  private DomainPattern() {}

  /** Returns values that run from the first to the last in equal ratios. */
  public static double[] geometric(double first, double last, int domains) {
    double[] values = new double[domains];
    for (int d = 0; d < domains; d++) {
      values[d] =
          d == 0 || first == last ? first : first * Math.pow(last / first, d / (domains - 1.0));
    }
    return values;
  }

  /**
   * Multiplies each standard deviation by exp(s z − s²), with z ~ N(0, 1) and s the spread. The
   * factor's square has the mean 1, so each variance keeps its expectation.
   */
  public static double[] scattered(double[] sds, double spread, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    return Arrays.stream(sds)
        .map(sd -> sd * Math.exp(spread * (normal.sample() - spread)))
        .toArray();
  }
}
