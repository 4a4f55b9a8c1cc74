package org.saelab.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatesTest {
  @Test
  void aNormalIntervalReachesToTheQuantiles() {
    Estimates estimates = Estimates.normal(new double[] {10}, new double[] {9});
    NormalDistribution normal = NormalDistribution.of(10, 3);
    assertThat(estimates.column(Estimates.SD)).containsExactly(3);
    assertThat(normal.cumulativeProbability(estimates.column(Estimates.LOWER)[0]))
        .isCloseTo(0.025, within(1e-12));
    assertThat(normal.cumulativeProbability(estimates.column(Estimates.UPPER)[0]))
        .isCloseTo(0.975, within(1e-12));
  }

  @Test
  void gatheringLeavesBlankWhatNoPartGives() {
    Estimates whole =
        Estimates.gather(
            4,
            List.of(new int[] {3, 0}, new int[] {1}),
            List.of(
                Estimates.of(new double[] {7, 8}),
                Estimates.of(new double[] {9}).with("own", new double[] {5})));
    assertThat(Arrays.toString(whole.values())).isEqualTo("[8.0, 9.0, NaN, 7.0]");
    assertThat(Arrays.toString(whole.column("own"))).isEqualTo("[NaN, 5.0, NaN, NaN]");
    assertThat(whole.shortfall()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"3, fit 1", "4, '3 of 4 fits, the first: fit 1'"})
  void theFirstShortfallIsKeptAndManyAreCounted(int count, String expected) {
    List<Estimates> parts =
        IntStream.range(0, count)
            .mapToObj(i -> new Estimates(new double[1], Map.of(), i == 0 ? null : "fit " + i))
            .toList();
    List<int[]> places = IntStream.range(0, count).mapToObj(i -> new int[] {i}).toList();
    assertThat(Estimates.gather(count, places, parts).shortfall()).isEqualTo(expected);
  }
}
