package org.saelab.results.measure;

import java.util.Map;
import java.util.Objects;

/**
 * One estimator's answer on one replicate, beside the truth. A row is scored when neither its
 * estimate nor its truth is NaN.
 */
public final class Outcome {
  /** The column of standard errors. */
  public static final String SD = "sd";

  /** The column of lower ends of intervals. */
  public static final String LOWER = "lower";

  /** The column of upper ends of intervals. */
  public static final String UPPER = "upper";

  /** The column of unweighted sample sums. */
  public static final String RAW = "raw";

  /** The column of the estimates that ratios are taken to: as a rule, the direct ones. */
  public static final String BASELINE = "baseline";

  private final double[] estimates;
  private final double[] truth;
  private final Map<String, double[]> columns;
  private final double[] errors;
  private final boolean complete;

  private Outcome(double[] estimates, double[] truth, Map<String, double[]> columns) {
    this.estimates = estimates;
    this.truth = truth;
    this.columns = columns;
    this.errors = new double[truth.length];
    for (int row = 0; row < errors.length; row++) {
      errors[row] = estimates[row] - truth[row];
    }
    boolean allScored = true;
    for (int row = 0; row < errors.length; row++) {
      if (!Double.isFinite(errors[row])) {
        if (Double.isInfinite(estimates[row])) {
          throw new IllegalArgumentException("an estimate is infinite");
        }
        errors[row] = 0;
        allScored = false;
      }
    }
    this.complete = allScored;
  }

  /**
   * Pairs estimates with the truth.
   *
   * @throws IllegalArgumentException if a length is wrong or an estimate is infinite
   */
  public static Outcome of(double[] estimates, double[] truth, Map<String, double[]> columns) {
    requireLength("estimates", estimates, truth.length);
    columns.forEach((name, column) -> requireLength("values of " + name, column, truth.length));
    return new Outcome(estimates, truth, columns);
  }

  public int rows() {
    return truth.length;
  }

  public double[] estimates() {
    return estimates;
  }

  public double[] truth() {
    return truth;
  }

  /** Returns estimate − truth, with 0 for the rows that are not scored. */
  public double[] errors() {
    return errors;
  }

  public boolean isScored(int row) {
    return complete || !Double.isNaN(estimates[row] - truth[row]);
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  public double[] column(String name) {
    return Objects.requireNonNull(columns.get(name), name);
  }

  boolean isComplete() {
    return complete;
  }

  private static void requireLength(String what, double[] column, int length) {
    if (column.length != length) {
      throw new IllegalArgumentException(
          column.length + " " + what + " were given for " + length + " rows");
    }
  }
}
