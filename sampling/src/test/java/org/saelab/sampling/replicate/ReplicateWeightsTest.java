package org.saelab.sampling.replicate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReplicateWeightsTest {
  @Property(seed = "1", tries = 60)
  void columnsAreOrthogonalAndTheFirstIsConstant(@ForAll @IntRange(min = 1, max = 160) int least) {
    Hadamard matrix = Hadamard.ofOrderAtLeast(least);
    int n = matrix.order();
    assertThat(n).isBetween(least, least + 8);
    assertThat(IntStream.range(0, n).map(row -> matrix.sign(row, 0))).containsOnly(1);
    assertThat(
            IntStream.range(0, n * n)
                .filter(
                    at ->
                        IntStream.range(0, n)
                                .map(row -> matrix.sign(row, at / n) * matrix.sign(row, at % n))
                                .sum()
                            != (at / n == at % n ? n : 0)))
        .isEmpty();
  }

  @Test
  void fourStrataGetEightReplicatesWithEachPsuInHalf() {
    ReplicateWeights replicates =
        ReplicateWeights.balanced(
            Clusters.ofDraws(new int[] {0, 0, 1, 1, 2, 2, 3, 3}),
            new double[] {1, 1, 1, 1, 1, 1, 1, 1},
            0,
            1000);
    assertThat(replicates.count()).isEqualTo(8);
    assertThat(
            IntStream.range(0, 8)
                .mapToObj(
                    psu ->
                        IntStream.range(0, 8)
                            .filter(r -> replicates.weights().apply(r)[psu] == 2)
                            .count()))
        .containsOnly(4L);
    assertThat(Hadamard.ofOrderAtLeast(120).order()).isEqualTo(120);
  }
}
