package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/**
 * A table for choosing indices in proportion to weights, built once and used with any generator.
 */
final class WeightedChoice {
  private final SharedStateDiscreteSampler table;

  WeightedChoice(double[] weights) {
    UniformRandomProvider unused =
        () -> {
          throw new IllegalStateException("the table has no generator of its own");
        };
    table = GuideTableDiscreteSampler.of(unused, weights);
  }

  DiscreteSampler with(UniformRandomProvider random) {
    return table.withUniformRandomProvider(random);
  }
}
