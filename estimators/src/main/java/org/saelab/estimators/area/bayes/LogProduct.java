package org.saelab.estimators.area.bayes;

import org.saelab.estimators.mcmc.LogSum;

/** The log of a product of numbers that are mostly of ordinary size, as ratios of densities are. */
final class LogProduct {
  /**
   * So many numbers are multiplied, in four chains, before the size of their product is checked.
   */
  private static final int BLOCK = 32;

  private static final double GREATEST = 1e100;

  private final LogSum logs = new LogSum();

  double of(double[] positives) {
    int whole = positives.length - positives.length % 4;
    for (int from = 0; from < whole; from += BLOCK) {
      int to = Math.min(whole, from + BLOCK);
      double product = multiply(positives, from, to);
      if (product < GREATEST && product > 1 / GREATEST) {
        logs.add(product);
      } else {
        addEach(positives, from, to);
      }
    }
    addEach(positives, whole, positives.length);
    return logs.take();
  }

  private static double multiply(double[] values, int from, int to) {
    double first = 1;
    double second = 1;
    double third = 1;
    double fourth = 1;
    for (int i = from; i < to; i += 4) {
      first *= values[i];
      second *= values[i + 1];
      third *= values[i + 2];
      fourth *= values[i + 3];
    }
    return (first * second) * (third * fourth);
  }

  private void addEach(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      logs.add(values[i]);
    }
  }
}
