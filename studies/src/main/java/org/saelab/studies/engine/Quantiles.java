package org.saelab.studies.engine;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.saelab.results.figure.Chart;

/** Normal quantile plots. */
public final class Quantiles {
  private static final int MOST_POINTS = 2000;

  private Quantiles() {}

  /** Adds a panel of the sorted values against their normal scores. */
  public static void addNormal(Chart chart, String panel, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int count = Math.min(MOST_POINTS, sorted.length);
    for (long i = 0; i < count; i++) {
      int rank = (int) (i * (sorted.length - 1) / Math.max(1, count - 1));
      chart.add(
          panel,
          "",
          -Math.sqrt(2) * InverseErfc.value(2 * (rank + 0.5) / sorted.length),
          sorted[rank]);
    }
  }
}
