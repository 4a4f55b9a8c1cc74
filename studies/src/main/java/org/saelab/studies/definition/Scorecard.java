package org.saelab.studies.definition;

import java.util.List;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;

/** How a scenario's estimates are scored. */
public interface Scorecard {
  /** The cells in which sums are kept, and their groups. */
  Layout layout();

  /** The figure by which the estimators are ranked. */
  Focus focus();

  default List<Measure> measures() {
    return Measures.COMMON;
  }

  /** The estimator that the others are set against, unless the user names another. */
  default String baseline() {
    return "direct";
  }

  /** The number of early replicates whose estimates are kept whole, for tables and figures. */
  default int keptReplicates() {
    return 1;
  }

  /** Returns the domain that a cell stands for, where one domain has several cells. */
  default String domainOf(int cell) {
    return layout().cells().get(cell).domain();
  }

  /** Judges the published cells that this scenario answers to. */
  default List<Comparison> compare(ScenarioResults results) {
    return List.of();
  }

  /**
   * Revises the errors in a scenario's summary, and returns its contrasts, for a study whose
   * replicates share some of their chance.
   */
  default List<Contrasts.Line> reviseErrors(ScenarioResults results) {
    return results.contrasts();
  }
}
