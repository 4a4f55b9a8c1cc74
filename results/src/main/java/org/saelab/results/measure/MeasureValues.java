package org.saelab.results.measure;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  /** As {@link #groupMeans}, for a group in which the sums of several cells make one domain's. */
  static double joinedMean(
      Layout.Group group,
      Measure measure,
      Function<Term, double[]> sums,
      Function<Term, double[]> whole) {
    double[] byDomain = joinedValues(group, measure, sums);
    Layout.Group domains =
        new Layout.Group(
            group.variable(), group.name(), IntStream.range(0, byDomain.length).toArray());
    return groupMeans(List.of(domains), byDomain, joinedValues(group, measure, whole))[0];
  }

  private static double[] joinedValues(
      Layout.Group group, Measure measure, Function<Term, double[]> sums) {
    int domains = group.cells().length / group.runs();
    double[][] columns = new double[measure.terms().size()][domains];
    for (int t = 0; t < columns.length; t++) {
      Term term = measure.terms().get(t);
      double[] byCell = sums.apply(term);
      // Every cell holds the whole count of fits.
      int taken = term.name().equals(Terms.FITS.name()) ? domains : group.cells().length;
      for (int place = 0; place < taken; place++) {
        columns[t][place % domains] += byCell[group.cells()[place]];
      }
    }
    return evaluate(measure.formula(), columns);
  }
}
