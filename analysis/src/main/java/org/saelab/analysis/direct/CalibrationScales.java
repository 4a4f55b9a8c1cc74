package org.saelab.analysis.direct;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.SparseRows;
import org.saelab.population.InputException;

/**
 * Refuses the total of a variable that the sample has in other codes or another unit. The weights'
 * own scale is free, so a total is judged beside the population's size where that is known.
 */
final class CalibrationScales {
  /** Sampling does not set a total so many times apart from its estimate. */
  private static final double FACTOR = 8;

  /** Fewer units with a value say little of a variable's range or size. */
  private static final int ENOUGH_UNITS = 15;

  private CalibrationScales() {}

  static void require(CalibrationTotals totals, SparseRows x, double[] weights) {
    double weight = Arrays.stream(weights).sum();
    double units = units(totals);
    // Without a size, weights that are no counts are scaled by the first total.
    double scale = units > 0 ? units / weight : weight > 2.0 * weights.length ? 1 : Double.NaN;
    double[] own = x.sums(weights);
    for (int term = 0; term < totals.margins.size(); term++) {
      CalibrationTotals.Margin margin = totals.margins.get(term);
      if (margin.isFactor() || margin.columns().length == 0) {
        continue;
      }
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      int nonzero = 0;
      for (int unit = 0; unit < weights.length; unit++) {
        if (weights[unit] > 0) {
          double value = x.values()[unit * x.terms() + term];
          range.accept(value);
          nonzero += value == 0 ? 0 : 1;
        }
      }
      int place = Objects.requireNonNull(margin.places().get(List.<String>of()));
      double total = totals.totals[place];
      if (units > 0 && range.getCount() >= ENOUGH_UNITS) {
        requireWithin(totals, margin.name(), total / units, range);
      }
      if (range.getMin() < 0 || nonzero < ENOUGH_UNITS) {
        continue;
      }
      scale = Double.isNaN(scale) ? total / own[place] : scale;
      double expected = scale * own[place];
      if (total > FACTOR * expected || total < expected / FACTOR) {
        throw new InputException(
            "%s: the total of '%s' is %s, but the sample gives about %s. Check that it is a total, and in the sample's unit."
                .formatted(
                    totals.file, margin.name(), Numbers.full(total), Numbers.fixed(expected, 1)));
      }
    }
  }

  /** No positive weights give a mean outside the sample's range. */
  private static void requireWithin(
      CalibrationTotals totals, String name, double mean, DoubleSummaryStatistics range) {
    if (range.getMax() > range.getMin() && (mean < range.getMin() || mean > range.getMax())) {
      throw new InputException(
          "%s: the total of '%s' makes its mean %s, but it runs from %s to %s in the sample. Give it the same codes and unit in both files."
              .formatted(
                  totals.file,
                  name,
                  Numbers.full(mean),
                  Numbers.full(range.getMin()),
                  Numbers.full(range.getMax())));
    }
  }

  /** Returns the population's size, or 0 if the totals do not tell it. */
  private static double units(CalibrationTotals totals) {
    for (CalibrationTotals.Margin margin : totals.margins) {
      if (margin.isFactor() || margin.columns().length == 0) {
        return margin.places().values().stream()
            .sorted()
            .mapToDouble(place -> totals.totals[place])
            .sum();
      }
    }
    return 0;
  }
}
