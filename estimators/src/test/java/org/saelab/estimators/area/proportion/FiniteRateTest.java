package org.saelab.estimators.area.proportion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiniteRateTest {
  private static final int DRAWS = 40_000;

  /** The variance of so many draws has a relative error of at most 1%. */
  @ParameterizedTest
  @CsvSource({"50, 0.05", "50, 0.9", "400, 0.05", "5000, 0.3", "5000, 0.999"})
  void hasTheMomentsOfTheSampleAndABinomial(int units, double chance) {
    double[] chances = new double[DRAWS];
    Arrays.fill(chances, chance);
    double[] draws =
        new FiniteRate(units, 10, 0.2).draws(chances, RandomSource.L64_X128_MIX.create(1L));
    double variance = (units - 10) * chance * (1 - chance) / units / units;
    assertThat(StatUtils.mean(draws))
        .isCloseTo((2 + (units - 10) * chance) / units, within(4 * Math.sqrt(variance / DRAWS)));
    assertThat(StatUtils.variance(draws)).isCloseTo(variance, withinPercentage(4));
  }
}
