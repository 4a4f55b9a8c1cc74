package org.saelab.results.measure;

import java.util.List;

/** The sums behind the common measures. The plain loops are the ones that the JIT vectorises. */
public final class Terms {
  /** The number of scored rows. */
  public static final Term COUNT = new Term("count", List.of(), Terms::count);

  /** The number of fits, which a tally adds to every cell whether it has a row or not. */
  public static final Term FITS = countedApart("fits");

  /** The number of rows that have a truth but no estimate, those of failed fits included. */
  public static final Term UNANSWERED = countedApart("unanswered");

  /** The number of failures that concern only other variables than the cell's. */
  public static final Term SPARED = countedApart("spared");

  /** The number of fits that failed for the cell's variable, and answered another. */
  public static final Term UNFITTED = countedApart("unfitted");

  /** The sum of estimate − truth. */
  public static final Term ERROR = new Term("error", List.of(), Terms::error);

  /** The sum of squared errors. */
  public static final Term SQUARED_ERROR =
      new Term("squared_error", List.of(), Terms::squaredError);

  static final Term ABSOLUTE_ERROR = new Term("absolute_error", List.of(), Terms::absoluteError);
  static final Term TRUTH = new Term("truth", List.of(), Terms::truth);
  static final Term BELOW_RAW = new Term("below_raw", List.of(Outcome.RAW), Terms::belowRaw);

  private static final List<String> ENDS = List.of(Outcome.LOWER, Outcome.UPPER);
  static final Term INTERVALS =
      new Term("intervals", ENDS, (outcome, sums) -> intervals(outcome, sums, Interval.COUNT));
  static final Term COVERED =
      new Term("covered", ENDS, (outcome, sums) -> intervals(outcome, sums, Interval.COVERED));
  static final Term LENGTH =
      new Term("length", ENDS, (outcome, sums) -> intervals(outcome, sums, Interval.LENGTH));

  /** The baseline's squared errors, in the rows where both it and the estimator are scored. */
  public static final Term BASELINE_SQUARED_ERROR =
      new Term("baseline_squared_error", List.of(Outcome.BASELINE), Terms::baselineSquaredError);

  /** The estimator's squared errors in those same rows. */
  static final Term PAIRED_SQUARED_ERROR =
      new Term("paired_squared_error", List.of(Outcome.BASELINE), Terms::pairedSquaredError);

  private enum Interval {
    COUNT,
    COVERED,
    LENGTH
  }

  private Terms() {}

  /** Returns a term that is no function of an outcome's rows. */
  static Term countedApart(String name) {
    return new Term(name, List.of(), (outcome, sums) -> {});
  }

  private static void count(Outcome outcome, double[] sums) {
    if (outcome.isComplete()) {
      for (int row = 0; row < sums.length; row++) {
        sums[row] += 1;
      }
      return;
    }
    for (int row = 0; row < sums.length; row++) {
      sums[row] += outcome.isScored(row) ? 1 : 0;
    }
  }

  private static void error(Outcome outcome, double[] sums) {
    Tally.addTo(sums, outcome.errors());
  }

  private static void squaredError(Outcome outcome, double[] sums) {
    double[] errors = outcome.errors();
    for (int row = 0; row < sums.length; row++) {
      sums[row] += errors[row] * errors[row];
    }
  }

  private static void absoluteError(Outcome outcome, double[] sums) {
    double[] errors = outcome.errors();
    for (int row = 0; row < sums.length; row++) {
      sums[row] += Math.abs(errors[row]);
    }
  }

  private static void truth(Outcome outcome, double[] sums) {
    double[] truth = outcome.truth();
    if (outcome.isComplete()) {
      Tally.addTo(sums, truth);
      return;
    }
    for (int row = 0; row < sums.length; row++) {
      sums[row] += outcome.isScored(row) ? truth[row] : 0;
    }
  }

  private static void belowRaw(Outcome outcome, double[] sums) {
    double[] estimates = outcome.estimates();
    double[] raw = outcome.column(Outcome.RAW);
    if (outcome.isCompleteWith(raw)) {
      // Any positive gap is scaled past 1, since a branch here is often mispredicted.
      for (int row = 0; row < sums.length; row++) {
        sums[row] += Math.min(1, Math.max(0, (raw[row] - estimates[row]) * 0x1p1000 * 0x1p100));
      }
      return;
    }
    for (int row = 0; row < sums.length; row++) {
      if (estimates[row] < raw[row] && outcome.isScored(row)) {
        sums[row]++;
      }
    }
  }

  private static void intervals(Outcome outcome, double[] sums, Interval wanted) {
    double[] lower = outcome.column(Outcome.LOWER);
    double[] upper = outcome.column(Outcome.UPPER);
    double[] truth = outcome.truth();
    for (int row = 0; row < sums.length; row++) {
      if (lower[row] <= upper[row] && outcome.isScored(row)) {
        sums[row] +=
            switch (wanted) {
              case COUNT -> 1;
              case COVERED -> holds(lower[row], upper[row], truth[row]) ? 1 : 0;
              case LENGTH -> upper[row] - lower[row];
            };
      }
    }
  }

  /** An exact estimate and its truth are summed in different orders, and may differ by rounding. */
  private static boolean holds(double lower, double upper, double truth) {
    return lower == upper
        ? Math.abs(truth - lower) <= 1e-10 * Math.abs(truth)
        : lower <= truth && truth <= upper;
  }

  private static void baselineSquaredError(Outcome outcome, double[] sums) {
    double[] baseline = outcome.column(Outcome.BASELINE);
    double[] truth = outcome.truth();
    if (outcome.isCompleteWith(baseline)) {
      for (int row = 0; row < sums.length; row++) {
        sums[row] += (baseline[row] - truth[row]) * (baseline[row] - truth[row]);
      }
      return;
    }
    for (int row = 0; row < sums.length; row++) {
      double error = baseline[row] - truth[row];
      if (!Double.isNaN(error) && outcome.isScored(row)) {
        sums[row] += error * error;
      }
    }
  }

  private static void pairedSquaredError(Outcome outcome, double[] sums) {
    double[] baseline = outcome.column(Outcome.BASELINE);
    if (outcome.isCompleteWith(baseline)) {
      squaredError(outcome, sums);
      return;
    }
    double[] errors = outcome.errors();
    for (int row = 0; row < sums.length; row++) {
      if (!Double.isNaN(baseline[row])) {
        sums[row] += errors[row] * errors[row];
      }
    }
  }
}
