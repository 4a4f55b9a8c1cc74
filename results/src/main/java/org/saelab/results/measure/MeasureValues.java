package org.saelab.results.measure;

import java.util.List;

/** Evaluates one measure for every cell and group from a set of sums. */
final class MeasureValues {
  private MeasureValues() {}

  /** Returns the formula at each index of the columns, with NaN for what is not finite. */
  static double[] evaluate(Measure.Formula formula, double[][] columns) {
    double[] values = new double[columns[0].length];
    double[] sums = new double[columns.length];
    for (int i = 0; i < values.length; i++) {
      for (int term = 0; term < sums.length; term++) {
        sums[term] = columns[term][i];
      }
      double value = formula.of(sums);
      values[i] = Double.isFinite(value) ? value : Double.NaN;
    }
    return values;
  }

  static double[] groupSums(List<Layout.Group> groups, double[] byCell) {
    double[] sums = new double[groups.size()];
    for (int g = 0; g < sums.length; g++) {
      double sum = 0;
      for (int cell : groups.get(g).cells()) {
        sum += byCell[cell];
      }
      sums[g] = sum;
    }
    return sums;
  }

  /**
   * Averages over the cells that have a value in the whole run. A cell that loses its value when a
   * block is left out keeps that of the whole run, so the same cells are always averaged.
   */
  static double[] groupMeans(List<Layout.Group> groups, double[] byCell, double[] whole) {
    double[] means = new double[groups.size()];
    for (int g = 0; g < means.length; g++) {
      double sum = 0;
      int count = 0;
      int own = 0;
      for (int cell : groups.get(g).cells()) {
        if (!Double.isNaN(whole[cell])) {
          boolean lost = Double.isNaN(byCell[cell]);
          sum += lost ? whole[cell] : byCell[cell];
          count++;
          own += lost ? 0 : 1;
        }
      }
      means[g] = own == 0 ? Double.NaN : sum / count;
    }
    return means;
  }
}
