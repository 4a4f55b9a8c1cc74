package org.saelab.results.measure;

import org.saelab.core.display.DisplayTable;

/**
 * A measure's value with its Monte Carlo standard error. NaN stands for a blank.
 *
 * @param replicates the replicates that it rests on
 * @param failures the estimator's failed or doubtful fits
 */
public record Figure(double value, double mcse, int replicates, int failures) {
  /** What stands for a figure that a run does not have. */
  public static final Figure ABSENT = new Figure(Double.NaN, Double.NaN, 0, 0);

  /** Returns it as an entry of a table. */
  public DisplayTable.Entry entry() {
    return DisplayTable.Entry.of(value, mcse);
  }
}
