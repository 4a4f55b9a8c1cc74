package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.ScenarioResults;

/**
 * How far the public extract alone moves a figure. The CoG row uses no sample and no estimator, so
 * its gap from the paper is the data's doing. It is a yardstick for the other gaps, and explains
 * none.
 */
final class ExtractEffect {
  private static final String COG = "cog";
  private static final String YARDSTICK = "rrmse";

  private ExtractEffect() {}

  /** Returns a clause on the CoG row of a cell's table; blank if the run does not have that row. */
  static String inWords(PublishedCell cell, List<PublishedCell> all, ScenarioResults results) {
    for (PublishedCell other : all) {
      double ours = results.summary().get(other.key()).value();
      if (isYardstickOf(other, cell) && !Double.isNaN(ours)) {
        return "; the extract alone moves the RRMSE of Table %s's fixed CoG row from %s%% to %s%%"
            .formatted(
                cell.table(), Numbers.fixed(100 * other.value(), 2), Numbers.fixed(100 * ours, 2));
      }
    }
    return "";
  }

  /** Sets the relative gap of each cell that differs beside that of its table's CoG row. */
  static Optional<DisplayTable> table(ScenarioResults results) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Comparison one : results.comparisons()) {
      for (Comparison cog : results.comparisons()) {
        if (one.verdict() == Comparison.Verdict.DIFFERS
            && isYardstickOf(cog.published(), one.published())
            && !Double.isNaN(cog.ours().value())) {
          Summary.Key key = one.published().key();
          rows.add(
              new DisplayTable.Row(
                  List.of(one.published().table(), results.label(key.estimator()), key.measure()),
                  List.of(one.entry(), gap(one), gap(cog))));
        }
      }
    }
    DisplayTable table =
        results.table(
            "extract",
            "The cells that differ, beside what the public extract alone does",
            List.of("Table", "Estimator", "Measure"),
            List.of(
                DisplayTable.Column.percent("figure %", 2),
                DisplayTable.Column.percent("gap, % of published", 1),
                DisplayTable.Column.percent("gap of CoG's RRMSE, %", 1)),
            rows,
            List.of(
                "CoG's RRMSE depends on the two censuses alone. A gap of its size needs no other"
                    + " cause, but is not shown to have that one."));
    return rows.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  private static boolean isYardstickOf(PublishedCell candidate, PublishedCell cell) {
    return candidate.table().equals(cell.table())
        && candidate.key().estimator().equals(COG)
        && candidate.key().measure().equals(YARDSTICK);
  }

  private static DisplayTable.Entry gap(Comparison one) {
    double published = one.published().value();
    Figure ours = one.ours();
    return published == 0
        ? DisplayTable.Entry.of(Double.NaN)
        : new Figure(
                ours.value() / published - 1,
                ours.mcse() / published,
                ours.replicates(),
                ours.failures())
            .entry();
  }
}
