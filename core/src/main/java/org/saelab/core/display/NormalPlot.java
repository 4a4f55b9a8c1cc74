package org.saelab.core.display;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Normal quantile plots. */
public final class NormalPlot {
  private static final int MOST_POINTS = 2000;

  private NormalPlot() {}

  /** Adds a panel of the n sorted values against their normal scores Φ⁻¹((rank − ½) / n). */
  public static void add(Chart chart, String panel, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int count = Math.min(MOST_POINTS, sorted.length);
    for (long i = 0; i < count; i++) {
      int rank = (int) (i * (sorted.length - 1) / Math.max(1, count - 1));
      double score = -Math.sqrt(2) * InverseErfc.value(2 * (rank + 0.5) / sorted.length);
      chart.add(panel, "", score, sorted[rank]);
    }
  }
}
