package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of R's rsimsum 0.13. */
class MeasuresTest {
  private static Map<String, Figure> figures(double truth, int blockSize, double... estimates) {
    List<Term> terms =
        Measures.COMMON.stream().flatMap(measure -> measure.terms().stream()).distinct().toList();
    List<Tally> blocks = new ArrayList<>();
    for (int i = 0; i < estimates.length; i++) {
      if (i % blockSize == 0) {
        blocks.add(new Tally(1));
      }
      blocks
          .get(i / blockSize)
          .add(
              Outcome.of(
                  new double[] {estimates[i]}, new double[] {truth}, Map.of(), new double[1]),
              null,
              terms);
    }
    Tally total = new Tally(1);
    blocks.forEach(total::merge);
    Jackknife jackknife =
        new Jackknife(
            new Layout(List.of(new Layout.Cell("y", "d")), List.of()), Measures.COMMON, total);
    blocks.forEach(jackknife::leaveOut);
    Map<String, Figure> figures = new HashMap<>();
    jackknife.cell(0, figures::put);
    return figures;
  }

  @ParameterizedTest
  @CsvSource({
    "13, bias, 1, 0.7071068, 5",
    "13, mse, 3, 1.6431677, 5",
    "13, empirical_se, 1.5811388, 0.5590170, 5",
    "NaN, relative_bias, 0.05, 0.0645497, 4"
  })
  void figureAndErrorMatchR(
      double last, String measure, double value, double mcse, int replicates) {
    Figure figure = figures(10, 1, 9, 10, 11, 12, last).get(measure);
    assertThat(figure.value()).isCloseTo(value, within(1e-7));
    assertThat(figure.mcse()).isCloseTo(mcse, within(1e-7));
    assertThat(figure.replicates()).isEqualTo(replicates);
  }

  @Test
  void truthOfZeroLeavesRelativeMeasuresBlank() {
    Map<String, Figure> figures = figures(0, 1, 1, 2, 3);
    assertThat(Stream.of("relative_bias", "arb", "rrmse", "cv"))
        .allMatch(name -> Double.isNaN(figures.get(name).value()));
    assertThat(figures.get("bias").value()).isEqualTo(2);
  }

  @Test
  void blocksMergeAsSumsAndNotAsFigures() {
    assertThat(figures(0, 2, 1, 1, 3, 3).get("rmse").value())
        .isCloseTo(Math.sqrt(5), within(1e-14));
  }

  @Test
  void constantEstimateHasNoSpreadDespiteRounding() {
    assertThat(figures(10, 1, 10.1, 10.1, 10.1, 10.1, 10.1, 10.1, 10.1).get("cv").value()).isZero();
  }

  @Test
  void oneReplicateHasNoSpread() {
    assertThat(figures(10, 1, 11).get("empirical_se").value()).isNaN();
  }

  @Test
  void studysOwnMeasureReplacesTheCommonOneOfItsName() {
    Measure own = Measure.meanOf("length", "width");
    assertThat(Measures.commonAnd(List.of(own))).hasSameSizeAs(Measures.COMMON).endsWith(own);
  }
}
