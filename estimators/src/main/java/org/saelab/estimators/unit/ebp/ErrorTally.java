package org.saelab.estimators.unit.ebp;

import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * What a bootstrap has found of each row's errors. Row d × K + k is statistic k of place d, which
 * is a domain or a region. One thread at a time adds to a place, in the order of the replicates.
 */
final class ErrorTally {
  /** The errors of so many replicates at most are kept, and of so many rows and replicates. */
  private static final int MOST_KEPT = 2000;

  private static final int MOST_KEPT_ERRORS = 50_000_000;

  /**
   * A place's statistics in one replicate.
   *
   * @param excess what each squared error has on average from using fewer draws than the estimate
   */
  record Outcome(double[] predicted, double[] truths, double[] excess) {}

  private final IndicatorRanges ranges;
  private final double[] people;
  private final int replicates;
  private final double[] squares;
  private final double[] excess;

  // The errors on each statistic's unbounded scale.
  private final double[] scaledSums;
  private final double[] scaledSquares;

  private final float[][] kept;

  /**
   * Starts an empty tally.
   *
   * @param people each place's sum of its units' sizes
   */
  ErrorTally(IndicatorRanges ranges, double[] people, int replicates, boolean keepsErrors) {
    this.ranges = ranges;
    this.people = people;
    this.replicates = replicates;
    int rows = people.length * ranges.statistics().size();
    squares = new double[rows];
    excess = new double[rows];
    scaledSums = new double[rows];
    scaledSquares = new double[rows];
    int most = Math.min(MOST_KEPT, MOST_KEPT_ERRORS / Math.max(1, rows));
    kept = new float[keepsErrors ? Math.min(replicates, most) : 0][rows];
  }

  void add(int replicate, int place, Outcome outcome) {
    int count = outcome.truths.length;
    for (int k = 0; k < count; k++) {
      int row = place * count + k;
      double error = outcome.predicted[k] - outcome.truths[k];
      squares[row] += error * error;
      excess[row] += outcome.excess[k];
      double scaled =
          ranges.scaled(k, outcome.predicted[k], people[place])
              - ranges.scaled(k, outcome.truths[k], people[place]);
      scaledSums[row] += scaled;
      scaledSquares[row] += scaled * scaled;
      if (replicate < kept.length) {
        kept[replicate][row] = (float) error;
      }
    }
  }

  /** With very few replicates the excess can outweigh the squares, and is then left in. */
  double mse(int row) {
    return (squares[row] > excess[row] ? squares[row] - excess[row] : squares[row]) / replicates;
  }

  /** Returns an estimate's lower and upper limit. */
  double[] limits(int row, double estimate, double mse) {
    int count = ranges.statistics().size();
    double bias = scaledSums[row] / replicates;
    double variance = (scaledSquares[row] - replicates * bias * bias) / (replicates - 1);
    double withoutExcess = mse(row) * replicates / squares[row];
    return ranges.limits(
        row % count,
        people[row / count],
        estimate,
        Math.sqrt(mse),
        new IndicatorRanges.ScaledErrors(replicates, bias, Math.sqrt(variance * withoutExcess)));
  }

  /** Returns the kept replicates, each of which is one draw of all the rows' errors. */
  JointErrors jointErrors() {
    return JointErrors.of(
        kept.length,
        number -> ArrayMaths.tabulate(squares.length, row -> kept[number % kept.length][row]));
  }
}
