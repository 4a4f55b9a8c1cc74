package org.saelab.reports.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
    for (String panel : chart.points().stream().map(Chart.Point::panel).distinct().toList()) {
      double[] values =
          chart.points().stream()
              .filter(point -> point.panel().equals(panel))
              .mapToDouble(point -> logs ? Math.log(point.x()) : point.x())
              .sorted()
              .toArray();
      double width = Math.max(values[values.length - 1] - values[0], 1e-12) / COUNT;
      double[] shares = new double[COUNT];
      for (double value : values) {
        shares[Math.min(COUNT - 1, (int) ((value - values[0]) / width))] += 1.0 / values.length;
      }
      for (int bin = 0; bin < COUNT; bin++) {
        double low = back.applyAsDouble(values[0] + bin * width);
        double high = back.applyAsDouble(values[0] + (bin + 1) * width);
        bars.add(new Chart.Point(panel, "", "", Double.NaN, shares[bin], low, high));
      }
    }
    return bars;
  }
}
