package org.saelab.estimators.mcmc;

/**
 * A sum of logarithms that multiplies its terms, and takes a log only as the product nears
 * overflow.
 */
public final class LogSum {
  private double sum;
  private double product = 1;

  public void add(double positive) {
    product *= positive;
    if (product > 1e120 || product < 1e-120) {
      sum += Math.log(product);
      product = 1;
    }
  }

  /** Returns the sum of the logarithms of some terms. Multiplying pairs first halves the wait. */
  public double of(double[] positives) {
    for (int i = 1; i < positives.length; i += 2) {
      add(positives[i - 1] * positives[i]);
    }
    add(positives.length % 2 == 1 ? positives[positives.length - 1] : 1);
    return take();
  }

  /** Returns the sum, and starts a new one. */
  public double take() {
    double total = sum + Math.log(product);
    sum = 0;
    product = 1;
    return total;
  }
}
