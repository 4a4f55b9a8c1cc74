package org.saelab.studies.engine;

import org.saelab.results.figure.Chart;
import org.saelab.studies.internal.presentation.NormalPlot;

/**
 * Normal quantile plots.
 *
 * @deprecated it is no part of the engine; add the points to a {@link Chart} yourself
 */
@Deprecated
public final class Quantiles {
  private Quantiles() {}

  /** Adds a panel of the sorted values against their normal scores. */
  public static void addNormal(Chart chart, String panel, double[] values) {
    NormalPlot.add(chart, panel, values);
  }
}
