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

  private Outcome(
      double[] estimates, double[] truth, Map<String, double[]> columns, double[] errors) {
    this.estimates = estimates;
    this.truth = truth;
    this.columns = columns;
    this.errors = errors;
    for (int row = 0; row < errors.length; row++) {
      errors[row] = estimates[row] - truth[row];
    }
    boolean allScored = true;
    for (int row = isFinite(errors) ? errors.length : 0; row < errors.length; row++) {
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
   * @param room a place for each row's error, which may be used again once the outcome is tallied
   * @throws IllegalArgumentException if a length is wrong or an estimate is infinite
   */
  public static Outcome of(
      double[] estimates, double[] truth, Map<String, double[]> columns, double[] room) {
    requireLength("places for errors", room, truth.length);
    requireLength("estimates", estimates, truth.length);
    columns.forEach((name, column) -> requireLength("values of " + name, column, truth.length));
    return new Outcome(estimates, truth, columns, room);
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

  /** Returns this outcome with its errors in a place of their own. */
  Outcome withOwnErrors() {
    return new Outcome(estimates, truth, columns, new double[truth.length]);
  }

  boolean isComplete() {
    return complete;
  }

  /**
   * Tells whether every row is scored and has a finite value in a column, so that no loop need
   * branch.
   */
  boolean isCompleteWith(double[] column) {
    return complete && isFinite(column);
  }

  /** A sum is finite only if its terms are. Four sums need not wait for each other. */
  private static boolean isFinite(double[] values) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int row = 0;
    for (; row < values.length - 3; row += 4) {
      first += values[row];
      second += values[row + 1];
      third += values[row + 2];
      fourth += values[row + 3];
    }
    for (; row < values.length; row++) {
      first += values[row];
    }
    return Double.isFinite(first + second + third + fourth);
  }

  private static void requireLength(String what, double[] column, int length) {
    if (column.length != length) {
      throw new IllegalArgumentException(
          column.length + " " + what + " were given for " + length + " rows");
    }
  }
}
