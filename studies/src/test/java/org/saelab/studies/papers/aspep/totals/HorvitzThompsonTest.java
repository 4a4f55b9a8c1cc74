package org.saelab.studies.papers.aspep.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;

class HorvitzThompsonTest {
  private static final double[] Y = {3, 8, 1, 20, 7, 100};

  /** All ten samples of two from five, beside one certainty, in two domains. */
  @Test
  void totalAndItsVarianceAreUnbiasedOverAllSamples() {
    ClusterRows.Builder builder = new ClusterRows.Builder();
    for (int unit = 0; unit < Y.length; unit++) {
      builder.add(unit, unit % 2, new double[] {Y[unit], 0, 0, 0, 0});
    }
    ClusterRows rows = builder.build(Y.length, 2);
    double[] sums = new double[3];
    for (int a = 0; a < 5; a++) {
      for (int b = 0; b < a; b++) {
        int[] pair = {a, b};
        StratifiedDesign design =
            new StratifiedDesign(
                List.of(
                    Stratum.of(
                        "h",
                        new int[] {5},
                        new int[] {0, 1, 2, 3, 4},
                        (random, selection) ->
                            Arrays.stream(pair).forEach(unit -> selection.add(unit, 2.5)))));
        List<Sample> sample = List.of(design.draw(() -> 0));
        var totals =
            HorvitzThompson.of(rows, design, TotalVariance.Form.DESIGN).totals(sample, true).get(0);
        double total = totals.weighted()[ClusterRows.WIDTH];
        sums[0] += total / 10;
        sums[1] += (total - 128) * (total - 128) / 10;
        sums[2] += totals.variances()[ClusterRows.WIDTH] / 10;
      }
    }
    assertThat(sums[0]).isCloseTo(128, within(1e-10));
    assertThat(sums[2]).isPositive().isCloseTo(sums[1], within(1e-9));
  }
}
