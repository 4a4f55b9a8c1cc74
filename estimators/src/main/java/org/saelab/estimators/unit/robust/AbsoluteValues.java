package org.saelab.estimators.unit.robust;

import org.apache.commons.math3.util.KthSelector;

/** Order statistics of the sizes of residuals, in time proportional to their number. */
final class AbsoluteValues {
  private static final KthSelector SELECTOR = new KthSelector();

  private AbsoluteValues() {}

  static double median(double[] values) {
    double[] sizes = of(values);
    int half = sizes.length / 2;
    double upper = SELECTOR.select(sizes, null, half);
    if (sizes.length % 2 == 1) {
      return upper;
    }
    // The selection leaves the smaller half in front.
    double lower = 0;
    for (int i = 0; i < half; i++) {
      lower = sizes[i] > lower ? sizes[i] : lower;
    }
    return (lower + upper) / 2;
  }

  /** Returns the size that a share of them do not exceed. */
  static double quantile(double[] values, double share) {
    return SELECTOR.select(of(values), null, (int) (share * (values.length - 1)));
  }

  private static double[] of(double[] values) {
    double[] sizes = new double[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
    }
    return sizes;
  }
}
