package org.saelab.reports.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.core.display.Chart;

/** Turns a histogram's values into bars. */
final class Bins {
  private static final int COUNT = 30;

  private Bins() {}

  /** Returns each panel's bars: from low to high, with y the share of its values. */
  static List<Chart.Point> of(Chart chart) {
    boolean logs = chart.has("log-x");
    DoubleUnaryOperator back = value -> logs ? Math.exp(value) : value;
    List<Chart.Point> bars = new ArrayList<>();
    chart.points().stream()
        .collect(Collectors.groupingBy(Chart.Point::panel, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (panel, points) -> {
              double[] values =
                  points.stream()
                      .mapToDouble(point -> logs ? Math.log(point.x()) : point.x())
                      .sorted()
                      .toArray();
              double width = Math.max(values[values.length - 1] - values[0], 1e-12) / COUNT;
              double[] shares = new double[COUNT];
              Arrays.stream(values)
                  .forEach(
                      value ->
                          shares[Math.min(COUNT - 1, (int) ((value - values[0]) / width))] +=
                              1.0 / values.length);
              IntStream.range(0, COUNT)
                  .forEach(
                      bin ->
                          bars.add(
                              new Chart.Point(
                                  panel,
                                  "",
                                  "",
                                  Double.NaN,
                                  shares[bin],
                                  back.applyAsDouble(values[0] + bin * width),
                                  back.applyAsDouble(values[0] + (bin + 1) * width))));
            });
    return bars;
  }
}
