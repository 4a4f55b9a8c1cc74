package org.saelab.sampling.replicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replicate variance of a total has a closed form, against which each scheme is checked. */
class ReplicateVarianceTest {
  private static final Clusters FOUR_PAIRS = Clusters.ofDraws(new int[] {0, 0, 1, 1, 2, 2, 3, 3});
  private static final double[] Y = {1, 9, 2, 4, 5, 6, 3, 7};
  private static final double[] TENS = {10, 10, 10, 10, 10, 10, 10, 10};

  private static double variance(ReplicateWeights replicates, double[] weights, double[] y) {
    double variance = 0;
    for (int r = 0; r < replicates.count(); r++) {
      double[] own = replicates.weights().apply(r);
      double gap = 0;
      for (int unit = 0; unit < y.length; unit++) {
        gap += (own[unit] - weights[unit]) * y[unit];
      }
      variance += replicates.scale().applyAsDouble(r) * gap * gap;
    }
    return variance;
  }

  /** Σ (10 (y₁ − y₂))² = 8500. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5})
  void halfSamplesGiveTheSquaredContrastsAtAnyFayFactor(double fay) {
    assertThat(variance(ReplicateWeights.balanced(FOUR_PAIRS, TENS, fay, 100), TENS, Y))
        .isCloseTo(8500, within(1e-8));
  }

  @Test
  void eachPairOfALargeStratumHasItsOwnColumn() {
    ReplicateWeights replicates =
        ReplicateWeights.balanced(Clusters.ofDraws(new int[8]), TENS, 0, 100);
    assertThat(variance(replicates, TENS, Y)).isCloseTo(8500, within(1e-8));
  }

  @Test
  void pairsShareColumnsPastTheWantedReplicates() {
    ReplicateWeights replicates = ReplicateWeights.balanced(FOUR_PAIRS, TENS, 0, 4);
    assertThat(replicates.count()).isEqualTo(4);
    assertThat(variance(replicates, TENS, Y))
        .isCloseTo(120 * 120 + 20 * 20 + 10 * 10, within(1e-8));
  }

  /**
   * For independent y of variance 1, the expected estimate is the sum of those of the unit vectors.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 7})
  void halfSamplesAreUnbiasedInAStratumOfAnySize(int n) {
    Clusters clusters =
        new Clusters(IntStream.range(0, n).toArray(), new int[n], (h, count) -> 0.25);
    double[] weights = Arrays.copyOf(TENS, n);
    ReplicateWeights replicates = ReplicateWeights.balanced(clusters, weights, 0.5, 100);
    double expectation = 0;
    for (int unit = 0; unit < n; unit++) {
      double[] y = new double[n];
      y[unit] = 1;
      expectation += variance(replicates, weights, y);
    }
    assertThat(expectation).isCloseTo(0.75 * 100 * n, within(1e-9));
    assertThat(variance(replicates, weights, weights))
        .as("a constant y")
        .isCloseTo(0, within(1e-9));
  }

  /** PSU totals of 100, 20 and 90 with f = ½; a lone PSU; and 60 and 30 with f = 0. */
  @Test
  void jackknifeDropsWholePsusAndSkipsALoneOne() {
    Clusters clusters =
        new Clusters(
            new int[] {0, 0, 1, 2, 2, 3, 4, 5},
            new int[] {0, 0, 0, 0, 0, 1, 2, 2},
            (h, n) -> h == 0 ? n / 6.0 : 0);
    double[] y = {1, 9, 2, 4, 5, 77, 6, 3};
    ReplicateWeights jackknife = ReplicateWeights.jackknife(clusters, TENS);
    assertThat(jackknife.count()).isEqualTo(5);
    assertThat(jackknife.weights().apply(0))
        .containsExactly(new double[] {0, 0, 15, 15, 15, 10, 10, 10}, within(1e-12));
    assertThat(variance(jackknife, TENS, y))
        .isCloseTo(0.5 * 1.5 * (900 + 2500 + 400) + 900, within(1e-9));
  }

  @Test
  void aSinglePsuIsLoneUnlessItIsTheWholeStratum() {
    Clusters clusters =
        new Clusters(new int[] {0, 1, 2, 3}, new int[] {0, 1, 2, 2}, (h, n) -> h == 0 ? 1 : 0.5);
    assertThat(
            IntStream.range(0, 3)
                .filter(h -> clusters.members(h).length == 1 && clusters.unsampledShare(h) > 0))
        .containsExactly(1);
  }

  @Test
  void aJackknifePastTheLimitIsRefused() {
    int most = ReplicateWeights.MOST;
    assertThat(
            ReplicateWeights.jackknife(Clusters.ofDraws(new int[most]), new double[most]).count())
        .isEqualTo(most);
    assertThatThrownBy(
            () ->
                ReplicateWeights.jackknife(
                    Clusters.ofDraws(new int[most + 1]), new double[most + 1]))
        .hasMessageContaining("use linearisation");
  }
}
