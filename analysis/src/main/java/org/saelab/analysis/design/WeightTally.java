package org.saelab.analysis.design;

import java.util.function.Consumer;
import org.saelab.tables.Table;

/** Counts a sample's weights, to tell relative weights and unmarked certainties. */
public final class WeightTally {
  private double total;
  private long rows;
  private long ones;

  public void add(double weight) {
    total += weight;
    rows += weight == 0 ? 0 : 1;
    ones += weight == 1 ? 1 : 0;
  }

  public double total() {
    return total;
  }

  /** Returns the number of weights that are not 0. */
  public long rows() {
    return rows;
  }

  /**
   * Tells whether the weights sum to about the sample size, and so say nothing of the population's.
   */
  public boolean areRelative() {
    return total < 1.05 * rows;
  }

  /** Warns of weights of 1, for a design that has no other way to know its certainties. */
  public void warnOfCertainties(Table shape, int weightColumn, Consumer<String> warnings) {
    if (ones > 0 && ones < rows && !areRelative()) {
      int column = shape.find("probability");
      warnings.accept(
          "%s: %s of the rows have weight 1. If they were taken with certainty, they should add no variance, and the standard errors are too large: add %s."
              .formatted(
                  shape.name(),
                  ones,
                  column >= 0
                      ? "--probability " + shape.headers().get(column)
                      : "--derive 'p=1/`"
                          + shape.headers().get(weightColumn)
                          + "`' --probability p"));
    }
  }
}
