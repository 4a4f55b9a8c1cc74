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

  /** Returns the sum, and starts a new one. */
  public double take() {
    double total = sum + Math.log(product);
    sum = 0;
    product = 1;
    return total;
  }
}
