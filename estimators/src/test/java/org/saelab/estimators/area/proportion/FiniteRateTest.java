package org.saelab.estimators.area.proportion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.mcmc.Marginal;

class FiniteRateTest {
  private static final int DRAWS = 40_000;

  /** The variance of so many draws has a relative error of at most 1%. */
  @ParameterizedTest
  @CsvSource({"50, 0.05", "50, 0.9", "400, 0.05", "5000, 0.3", "5000, 0.999"})
  void hasTheMomentsOfTheSampleAndABinomial(int units, double chance) {
    double[] chances = new double[DRAWS];
    Arrays.fill(chances, chance);
    double[] draws =
        new FiniteRate(units, 10, 0.2, 1).draws(chances, RandomSource.L64_X128_MIX.create(1L));
    double variance = (units - 10) * chance * (1 - chance) / units / units;
    assertThat(StatUtils.mean(draws))
        .isCloseTo((2 + (units - 10) * chance) / units, within(4 * Math.sqrt(variance / DRAWS)));
    assertThat(StatUtils.variance(draws)).isCloseTo(variance, withinPercentage(4));
  }

  /** With θ ~ Beta(12, 28), K is beta-binomial. The answers are percentages. */
  @ParameterizedTest
  @ValueSource(ints = {12, 30, 5000})
  void momentsAloneGiveTheBetaBinomialsSpread(int units) {
    BetaDistribution beta = new BetaDistribution(12, 28);
    double none = Double.NaN;
    Marginal chance =
        new Marginal(
            30,
            100 * Math.sqrt(beta.getNumericalVariance()),
            100 * beta.inverseCumulativeProbability(0.025),
            none,
            100 * beta.inverseCumulativeProbability(0.975),
            none,
            none,
            none,
            none);
    Marginal rate = new FiniteRate(units, 10, 0.2, 100).summary(chance);
    int others = units - 10;
    double variance = others * 0.3 * 0.7 * (40.0 + others) / 41;
    assertThat(rate.mean()).isCloseTo(100 * (2 + 0.3 * others) / units, within(1e-9));
    assertThat(rate.sd()).isCloseTo(100 * Math.sqrt(variance) / units, within(1e-9));
    double covered = 0;
    for (int count = 0; count <= others; count++) {
      double actual = 100.0 * (2 + count) / units;
      if (actual >= rate.lower() - 1e-9 && actual <= rate.upper() + 1e-9) {
        covered +=
            Math.exp(
                CombinatoricsUtils.binomialCoefficientLog(others, count)
                    + Beta.logBeta(12 + count, 28 + others - count)
                    - Beta.logBeta(12, 28));
      }
    }
    assertThat(covered).isBetween(0.9, 0.99);
  }
}
