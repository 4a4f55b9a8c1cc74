package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.results.table.Numbers;
import org.saelab.studies.internal.publish.Words;

/**
 * Finds the estimators that give an interval for only some of their estimates, as a direct one does
 * where its variance comes out as zero. Their coverage is of those alone, and can flatter them.
 */
final class MissingIntervals {
  /** Fewer missing than this move a coverage by too little to tell of. */
  private static final double NEGLIGIBLE = 0.01;

  private static final String INTERVALS = "intervals";

  private MissingIntervals() {}

  /**
   * Returns the share of an estimator's estimates in a group that lack an interval, if it matters.
   */
  static Optional<Double> share(
      ScenarioResults results, String estimator, String variable, String group) {
    Tally total = results.totals().get(estimator);
    Map<String, double[]> sums = total == null ? Map.of() : total.sums();
    double[] intervals = sums.get(INTERVALS);
    double[] counts = sums.get(Terms.COUNT.name());
    double with = 0;
    double all = 0;
    for (Layout.Group one : results.layout().groups()) {
      boolean isWanted = one.variable().equals(variable) && one.name().equals(group);
      if (isWanted && intervals != null && counts != null) {
        for (int cell : one.cells()) {
          with += intervals[cell];
          all += counts[cell];
        }
      }
    }
    return with > 0 && 1 - with / all > NEGLIGIBLE ? Optional.of(1 - with / all) : Optional.empty();
  }

  /** Returns the note for a table of coverages, if it needs one. */
  static Optional<String> note(ScenarioResults results, String variable, String group) {
    List<String> parts = new ArrayList<>();
    for (String estimator : results.estimators()) {
      share(results, estimator, variable, group)
          .ifPresent(
              share -> parts.add(Numbers.fixed(100 * share, 0) + "% of those of " + estimator));
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Estimates without an interval, as where a variance comes out as zero, are "
                + Words.listed(parts)
                + ". They are left out of the measures of intervals and estimated MSEs, and an"
                + " area-level model may treat such a direct estimate as missing.");
  }
}
