package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the ordinary sums tell of shared rows, as in a block that release 0.1.0 saved. */
class SharedRowsTest {
  private static final double NONE = Double.NaN;
  private static final double[][] DIRECT = {{1, 2}, {3, 4}};

  private static Tally tally(double[]... replicates) {
    Tally tally = new Tally(2);
    for (int r = 0; r < replicates.length; r++) {
      Map<String, double[]> columns = Map.of(Outcome.BASELINE, DIRECT[r]);
      tally.add(
          Outcome.of(replicates[r], new double[2], columns, new double[2]),
          null,
          List.of(Terms.COUNT, Terms.SQUARED_ERROR, Terms.BASELINE_SQUARED_ERROR));
    }
    return tally;
  }

  private static SharedRows shared(Map<String, Tally> block) {
    SharedRows shared = new SharedRows(2, Measures.COMMON, Map.of("a", "a", "b", "b"));
    shared.add(block);
    return shared;
  }

  private static Overlap overlap(Map<String, Tally> block, int... cells) {
    return shared(block).overlap(block, "a", "b", new Layout.Group("y", "all", cells), "mse");
  }

  @Test
  void domainThatOneLacksThroughoutIsTakenFromTheOther() {
    Map<String, Tally> block =
        Map.of("a", tally(DIRECT), "b", tally(new double[] {5, NONE}, new double[] {6, NONE}));
    assertThat(shared(block).total(block, "a", "b").sum(Terms.SQUARED_ERROR))
        .containsExactly(10, 0);
    assertThat(overlap(block, 0, 1)).isEqualTo(new Overlap(4, 2, 2));
    assertThat(UnsharedRows.needRefit(block, List.of("a", "b"))).isFalse();
  }

  @Test
  void equalCountsOfDifferentRowsAreNotComparable() {
    Map<String, Tally> block =
        Map.of(
            "a", tally(new double[] {1, NONE}, new double[] {1, 1}),
            "b", tally(new double[] {1, 1}, new double[] {1, NONE}));
    assertThat(overlap(block, 0).leftOut()).isZero();
    assertThat(overlap(block, 0, 1).shared()).isNaN();
    assertThat(Contrast.notComparable(overlap(block, 0, 1)).verdict()).isEqualTo("not comparable");
    assertThat(UnsharedRows.needRefit(block, List.of("a", "b"))).isTrue();
  }
}
