package org.saelab.estimators.internal.unit;

import org.jspecify.annotations.Nullable;

/**
 * A domain's values from the least up. A value of weight k counts as k equal values.
 *
 * @param weights null if all are 1
 * @param total the sum of the weights
 */
record SortedValues(double[] y, double @Nullable [] weights, double total) {
  /** Returns any statistic but a user's own. */
  double of(Statistic statistic) {
    return switch (statistic.kind()) {
      case GINI -> gini();
      case QUANTILE -> interpolated(Math.max(0, total - 1) * statistic.level());
      case STEP_QUANTILE -> atRank(Math.ceil(total * statistic.level() * (1 - 1e-12)) - 1);
      case TOTAL -> sum(statistic);
      default -> sum(statistic) / total;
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
    return ranked / (total * sum);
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
