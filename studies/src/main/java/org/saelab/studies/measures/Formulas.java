package org.saelab.studies.measures;

import org.saelab.results.measure.Measure;

/** The formulas of measures that are made of two sums. */
public final class Formulas {
  /** The first sum over the second. */
  public static final Measure.Formula RATIO = sums -> sums[0] / sums[1];

  /** The square root of that. */
  public static final Measure.Formula ROOT_OF_RATIO = sums -> Math.sqrt(sums[0] / sums[1]);

  private Formulas() {}
}
