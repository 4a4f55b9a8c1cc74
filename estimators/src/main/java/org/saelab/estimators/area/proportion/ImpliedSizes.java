package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;

/** The effective sample sizes that proportions' own variances imply: p (1 − p) / v. */
public final class ImpliedSizes {
  private ImpliedSizes() {}

  /**
   * Puts them in place of some sample sizes, which may be NaN. A rate of 0 or 1, or a variance of 0,
   * implies none, and gets its sample size over the median design effect. Without a sample size, a
   * rate of 0 or 1 gets the median size, but no more than would have led one to expect one event.
   */
  public static void replace(double[] sizes, double[] shares, double[] variances) {
    double[] usable = AreaData.usableVariances(shares, variances);
    int rows = shares.length;
    double[] implied = ArrayMaths.tabulate(rows, i -> shares[i] * (1 - shares[i]) / usable[i]);
    double effect = medianOfPositive(ArrayMaths.tabulate(rows, i -> sizes[i] / implied[i]));
    double typical = medianOfPositive(implied);
    double mean = Arrays.stream(shares).filter(p -> p >= 0).average().orElse(Double.NaN);
    for (int row = 0; row < rows; row++) {
      if (implied[row] > 0) {
        sizes[row] = implied[row];
      } else if (sizes[row] / effect > 0) {
        sizes[row] /= effect;
      } else {
        boolean isAtEnd = shares[row] == 0 || shares[row] == 1;
        sizes[row] = isAtEnd ? Math.min(typical, 1 / Math.abs(shares[row] - mean)) : Double.NaN;
      }
    }
  }

  private static double medianOfPositive(double[] values) {
    return StatUtils.percentile(
        Arrays.stream(values).filter(value -> value > 0 && Double.isFinite(value)).toArray(), 50);
  }
}
