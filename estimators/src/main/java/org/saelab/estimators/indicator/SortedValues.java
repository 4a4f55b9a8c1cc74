package org.saelab.estimators.indicator;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.Sums;

/**
 * A domain's values from the least up. A value of weight k counts as k equal values.
 *
 * @param weights null if all are 1
 * @param total the sum of the weights
 */
public record SortedValues(double[] y, double @Nullable [] weights, double total) {
  /** Sorts some values with their weights, and leaves the arrays as they are. */
  public static SortedValues of(double[] y, double[] weights) {
    boolean isRising = true;
    for (int i = 1; i < y.length && isRising; i++) {
      isRising = y[i - 1] <= y[i];
    }
    if (isRising) {
      return new SortedValues(y, weights, Sums.of(weights));
    }
    double[] sorted = y.clone();
    double[] theirWeights = weights.clone();
    DoubleArrays.quickSort(sorted, theirWeights);
    return new SortedValues(sorted, theirWeights, Sums.of(theirWeights));
  }

  /** Returns any statistic but a user's own. */
  public double of(Statistic statistic) {
    return switch (statistic.kind()) {
      case GINI -> gini();
      case QUANTILE -> interpolated(Math.max(0, total - 1) * statistic.level());
      case STEP_QUANTILE -> step(statistic.level());
      case TOTAL -> sum(statistic);
      default -> sum(statistic) / total;
    };
  }

  /** Returns the least y at which the distribution function reaches a share, if there is one. */
  public double step(double share) {
    if (y.length == 0 || !(share >= 0 && share <= 1)) {
      return Double.NaN;
    }
    // Without the slack, equal weights fall on either side of the share by rounding.
    return atRank(Math.nextDown(share * total * (1 - 1e-12)));
  }

  /**
   * Returns what a unit with a value v adds to the error of the Gini index G, as a mean: (Σ w |y −
   * v| − G (T + W v)) / T, where T is Σ w y.
   */
  public DoubleUnaryOperator giniInfluence() {
    double[] weightBelow = new double[y.length + 1];
    double[] amountBelow = new double[y.length + 1];
    for (int i = 0; i < y.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      weightBelow[i + 1] = weightBelow[i] + weight;
      amountBelow[i + 1] = amountBelow[i] + weight * y[i];
    }
    double amount = amountBelow[y.length];
    double gini = gini();
    return value -> {
      int found = Arrays.binarySearch(y, value);
      int below = found >= 0 ? found : -found - 1;
      double distances = value * (2 * weightBelow[below] - total) + amount - 2 * amountBelow[below];
      return (distances - gini * (amount + total * value)) / amount;
    };
  }

  private double sum(Statistic statistic) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += statistic.ofUnit(y[i]) * (weights == null ? 1 : weights[i]);
    }
    return sum;
  }

  /**
   * With C the weight up to and with a value, and W all of it, this is Σ w y (2 C − w − W) / (W Σ w
   * y).
   */
  private double gini() {
    double sum = 0;
    double ranked = 0;
    double balance = -total;
    for (int i = 0; i < y.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      double amount = weight * y[i];
      sum += amount;
      ranked += amount * (balance + weight);
      balance += 2 * weight;
    }
    return sum == 0 ? Double.NaN : ranked / (total * sum);
  }

  private double interpolated(double position) {
    double below = Math.floor(position);
    double low = atRank(below);
    return low + (position - below) * (atRank(below + 1) - low);
  }

  /** Returns the value at a rank that is counted from 0. */
  private double atRank(double rank) {
    if (weights == null) {
      return y[(int) Math.min(y.length - 1, rank)];
    }
    double reached = 0;
    for (int i = 0; i < y.length - 1; i++) {
      reached += weights[i];
      if (reached > rank) {
        return y[i];
      }
    }
    return y[y.length - 1];
  }
}
