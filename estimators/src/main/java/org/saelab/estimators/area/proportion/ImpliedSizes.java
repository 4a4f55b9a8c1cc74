package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;

/** The effective sample sizes that proportions' own variances imply: p (1 − p) / v. */
public final class ImpliedSizes {
  /** A size that rests on so many events keeps half of its weight. */
  private static final double EVENTS = 1;

  private ImpliedSizes() {}

  /**
   * Puts them in place of some sample sizes, which may be NaN. A rate of 0 or 1, or a variance of
   * 0, implies none, and gets its sample size over the median design effect. Without a sample size,
   * a rate of 0 or 1 gets the median size, but no more than would have led one to expect one event.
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

  /**
   * Draws the implied sizes of a file that has no others towards the geometric mean of those that
   * rest on few events. A sample whose few events have small weights shows both a low rate and a
   * large size, which would bias a fit. A size on k events keeps the weight k / (k + 1).
   */
  public static void smooth(double[] sizes, double[] shares) {
    double[] doubts =
        ArrayMaths.tabulate(
            sizes.length,
            row -> EVENTS / (EVENTS + sizes[row] * Math.min(shares[row], 1 - shares[row])));
    double sum = 0;
    double total = 0;
    for (int row = 0; row < sizes.length; row++) {
      if (doubts[row] < 1) {
        sum += doubts[row] * Math.log(sizes[row]);
        total += doubts[row];
      }
    }
    double typical = Math.exp(sum / total);
    Arrays.setAll(
        sizes,
        row ->
            doubts[row] < 1
                ? sizes[row] * Math.pow(typical / sizes[row], doubts[row])
                : Math.min(sizes[row], typical));
  }

  private static double medianOfPositive(double[] values) {
    return StatUtils.percentile(
        Arrays.stream(values).filter(value -> value > 0 && Double.isFinite(value)).toArray(), 50);
  }
}
