package org.saelab.estimators.indicator;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Indicators of values y with weights w. With every weight 1, each gives the population's own
 * value. None is defined without any value, and each is then NaN.
 */
public final class WeightedIndicators {
  /** Equal weights would otherwise fall on either side of a quantile by rounding. */
  private static final double ROUNDING = 1e-12;

  private WeightedIndicators() {}

  /** Returns Σ w y. */
  public static double total(double[] y, double[] weights) {
    return y.length == 0
        ? Double.NaN
        : IntStream.range(0, y.length).mapToDouble(i -> weights[i] * y[i]).sum();
  }

  /** Returns Σ w y / Σ w. */
  public static double mean(double[] y, double[] weights) {
    return total(y, weights) / Arrays.stream(weights).sum();
  }

  /**
   * Returns Σ w_i y_i (2 C_i − w_i − W) / (W Σ w y), where the y rise, C_i is the weight up to and
   * with i, and W is all the weight. With weights of 1 that is Σ (2i − N − 1) y_i / (N Σ y).
   */
  public static double gini(double[] y, double[] weights) {
    double all = Arrays.stream(weights).sum();
    double cumulative = 0;
    double spread = 0;
    double total = 0;
    for (int i : risingOrder(y)) {
      cumulative += weights[i];
      spread += weights[i] * y[i] * (2 * cumulative - weights[i] - all);
      total += weights[i] * y[i];
    }
    return total == 0 ? Double.NaN : spread / (all * total);
  }

  /** Returns the least y at which the weighted distribution function reaches a share. */
  public static double quantile(double[] y, double[] weights, double share) {
    double wanted = share * Arrays.stream(weights).sum() * (1 - ROUNDING);
    double cumulative = 0;
    for (int i : risingOrder(y)) {
      cumulative += weights[i];
      if (cumulative >= wanted) {
        return y[i];
      }
    }
    return Double.NaN;
  }

  /** Returns the places of the values from the least up. Equal values keep their order. */
  static int[] risingOrder(double[] y) {
    boolean rising = true;
    for (int i = 1; i < y.length && rising; i++) {
      rising = y[i - 1] <= y[i];
    }
    int[] order = IntStream.range(0, y.length).toArray();
    if (rising) {
      return order;
    }
    // Sorting primitives is several times as fast: each key is a value's rank, and then its place.
    double[] sorted = y.clone();
    Arrays.sort(sorted);
    long[] keys = new long[y.length];
    Arrays.setAll(keys, i -> ((long) Arrays.binarySearch(sorted, y[i]) << Integer.SIZE) + i);
    Arrays.sort(keys);
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }
}
