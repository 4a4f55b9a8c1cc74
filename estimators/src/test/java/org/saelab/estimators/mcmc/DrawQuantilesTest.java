package org.saelab.estimators.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawQuantilesTest {
  /** A high power gives tails far beyond the buckets, and the power 0 gives ties alone. */
  @ParameterizedTest
  @CsvSource({"4, 1", "1001, 1", "1001, 9", "5000, -1", "300, 0"})
  void quantilesAreThoseOfAFullSort(int size, int power) {
    Variates variates = new Variates(RandomSource.L64_X128_MIX.create(1L));
    double[] draws = new double[size];
    Arrays.setAll(draws, i -> i == 0 ? 0 : (float) Math.pow(variates.normal(), power));
    Marginal ours = new Diagnostics(1, size, false).of(draws);
    Percentile sorted = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    sorted.setData(draws);
    assertThat(new double[] {ours.lower(), ours.median(), ours.upper()})
        .containsExactly(
            new double[] {sorted.evaluate(2.5), sorted.evaluate(50), sorted.evaluate(97.5)},
            within(1e-8));
  }
}
