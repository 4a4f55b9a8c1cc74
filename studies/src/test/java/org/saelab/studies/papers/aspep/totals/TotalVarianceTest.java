package org.saelab.studies.papers.aspep.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Design;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;

/** Each unit has a row in one of two domains, with values that differ in every variable. */
class TotalVarianceTest {
  private static final double[] WEIGHTS = {2, 5, 1.25, 4, 8, 3, 6, 1, 1};
  private static final int CELLS = 2 * ClusterRows.WIDTH;

  private final ClusterRows rows = rows();

  /** A stratum of one draw, and one of five draws and two certainties. */
  private final StratifiedDesign design =
      new StratifiedDesign(
          List.of(
              stratum(new int[0], new int[] {0}),
              stratum(new int[] {7, 8}, new int[] {1, 2, 3, 4, 5})));

  private final Sample sample = design.draw(() -> 0);

  private static double value(int unit, int cell) {
    return unit % 2 == cell / ClusterRows.WIDTH ? 1 + (unit + 2) * (cell + 3) % 13 : 0;
  }

  private static ClusterRows rows() {
    ClusterRows.Builder builder = new ClusterRows.Builder();
    for (int unit = 0; unit < WEIGHTS.length; unit++) {
      double[] row = new double[ClusterRows.WIDTH];
      for (int v = 0; v < row.length; v++) {
        row[v] = value(unit, unit % 2 * ClusterRows.WIDTH + v);
      }
      builder.add(unit, unit % 2, row);
    }
    return builder.build(WEIGHTS.length, 2);
  }

  private static Stratum stratum(int[] certainties, int[] drawn) {
    Design takesAll =
        (random, selection) ->
            IntStream.range(0, drawn.length).forEach(k -> selection.add(k, WEIGHTS[drawn[k]]));
    return Stratum.of("h", certainties, drawn, takesAll);
  }

  private static double weighted(int unit, int cell) {
    return WEIGHTS[unit] * value(unit, cell);
  }

  /** The variance in its pairwise form, n / (n − 1) Σ_{j&lt;k} c_j c_k (z_j − z_k)² / Σ c. */
  @ParameterizedTest
  @EnumSource(TotalVariance.Form.class)
  void eachFormEqualsItsSumOverPairs(TotalVariance.Form form) {
    boolean hajek = form == TotalVariance.Form.DESIGN;
    int[] units = hajek ? new int[] {1, 2, 3, 4, 5} : new int[] {1, 2, 3, 4, 5, 7, 8};
    double[] c =
        Arrays.stream(units).mapToDouble(unit -> hajek ? 1 - 1 / WEIGHTS[unit] : 1).toArray();
    int n = units.length;
    // The second of two samples, so that sums left over from the first would show.
    double[] variances =
        HorvitzThompson.of(rows, design, form)
            .totals(List.of(sample, sample), true)
            .get(1)
            .variances();
    for (int cell = 0; cell < CELLS; cell++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < j; k++) {
          sum += c[j] * c[k] * Math.pow(weighted(units[j], cell) - weighted(units[k], cell), 2);
        }
      }
      assertThat(variances[cell])
          .isCloseTo(n / (n - 1.0) * sum / Arrays.stream(c).sum(), withinPercentage(1e-9));
    }
  }

  @Test
  void totalsIncludeTheCertaintiesAndNeedNoVariances() {
    HorvitzThompson.Totals totals =
        HorvitzThompson.of(rows, design, TotalVariance.Form.DESIGN)
            .totals(List.of(sample), false)
            .get(0);
    assertThat(totals.variances()).isNull();
    for (int cell = 0; cell < CELLS; cell++) {
      double raw = 0;
      double weighted = 0;
      for (int unit : new int[] {0, 1, 2, 3, 4, 5, 7, 8}) {
        raw += value(unit, cell);
        weighted += weighted(unit, cell);
      }
      assertThat(totals.raw()[cell]).isEqualTo(raw);
      assertThat(totals.weighted()[cell]).isEqualTo(weighted);
    }
  }

  @Test
  void halfSamplesContrastAPairAndThenTheLastThree() {
    double[] variances = new HalfSampleVariance(rows).estimate(sample);
    for (int cell = 0; cell < CELLS; cell++) {
      double pair = weighted(1, cell) - weighted(2, cell);
      double triple = 2 * weighted(5, cell) - weighted(3, cell) - weighted(4, cell);
      double expected =
          (0.8 + 0.2) / 2 * pair * pair + (0.75 + 0.875 + 2 / 3.0) / 3 * triple * triple / 2;
      assertThat(variances[cell]).isCloseTo(expected, within(1e-9));
    }
  }
}
