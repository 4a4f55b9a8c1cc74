package org.saelab.results.measure;

/**
 * The numbers of rows that an estimator and a baseline have. A row is one domain in one replicate.
 *
 * @param shared those that both have; NaN if the saved sums do not tell
 */
public record Overlap(double own, double baseline, double shared) {
  /** Returns the share of the rows that either has which the estimator lacks. */
  public double lackedByOwn() {
    return (baseline - shared) / either();
  }

  /** Returns the share of the rows that either has which the baseline lacks. */
  public double lackedByBaseline() {
    return (own - shared) / either();
  }

  /** Returns the share of the rows that either has which a comparison leaves out. */
  public double leftOut() {
    return 1 - shared / either();
  }

  private double either() {
    return own + baseline - shared;
  }
}
