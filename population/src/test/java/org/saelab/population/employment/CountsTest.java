package org.saelab.population.employment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.area.Moments;

class CountsTest {
  private static final int DRAWS = 20_000;

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  /** The means lie in each of the library's regimes, and past its limit. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 3, 500, 1e9, 1e12})
  void countIsWholeWithItsMeanAsItsVariance(double mean) {
    double[] counts = new double[DRAWS];
    Arrays.setAll(counts, i -> Counts.poisson(mean, random));
    assertThat(Arrays.stream(counts).filter(count -> count != Math.rint(count))).isEmpty();
    Moments.assertMean("mean", DRAWS, i -> counts[i], mean);
    Moments.assertMean("variance", DRAWS, i -> Math.pow(counts[i] - mean, 2), mean);
  }

  @Test
  void meanOfZeroGivesZero() {
    assertThat(Counts.poisson(0, random)).isZero();
  }
}
