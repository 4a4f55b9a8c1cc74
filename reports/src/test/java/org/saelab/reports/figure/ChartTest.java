package org.saelab.reports.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.saelab.core.display.Chart;

class ChartTest {
  private static Chart scatter(String... marks) {
    return Chart.of("name", "Title", Chart.Kind.SCATTER, "x", "y", marks);
  }

  @Test
  void pointWithNoPlaceOnTheScalesIsLeftOut() {
    Chart chart =
        scatter("log-x")
            .add("", "", new double[] {1, 0, 2, 3}, new double[] {-1, 1, Double.NaN, 1});
    assertThat(chart.points()).map(Chart.Point::x).containsExactly(1.0, 3.0);
  }

  @Test
  void thinningKeepsEachSeriesEndsAndASmallSeriesWhole() {
    double[] many = IntStream.range(0, 10_000).asDoubleStream().toArray();
    Chart chart = scatter().add("", "many", many, many).add("", "few", 0.5, 0.5);
    assertThat(chart.points()).hasSizeLessThan(2500).map(Chart.Point::x).contains(0.0, 9999.0, 0.5);
    assertThat(chart.unthinned().points()).hasSize(10_001);
  }

  @Property(seed = "1", tries = 50)
  void histogramsBarsCoverTheValuesAndTheirSharesAddUpToOne(
      @ForAll @Size(min = 1, max = 50) List<@DoubleRange(min = -100, max = 100) Double> values) {
    Chart chart =
        Chart.of("name", "Title", Chart.Kind.HISTOGRAM, "x", "")
            .add("", "", values.stream().mapToDouble(value -> value).toArray());
    List<Chart.Point> bars = Bins.of(chart);
    assertThat(bars.stream().mapToDouble(Chart.Point::y).sum()).isCloseTo(1, within(1e-12));
    assertThat(bars.get(0).low()).isCloseTo(Collections.min(values), within(1e-9));
    assertThat(bars.get(bars.size() - 1).high()).isCloseTo(Collections.max(values), within(1e-9));
  }
}
