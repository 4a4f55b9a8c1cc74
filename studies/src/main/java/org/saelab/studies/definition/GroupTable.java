package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.List;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measures;

/** Builds a table with a row for each group and a column for each estimator's measure. */
public final class GroupTable {
  private record Source(String estimator, String measure) {}

  private final ScenarioResults results;
  private final String variable;
  private final List<String> estimators;
  private final List<Source> sources = new ArrayList<>();
  private final List<DisplayTable.Column> columns = new ArrayList<>();

  public GroupTable(ScenarioResults results, String variable) {
    this(results, variable, results.estimators());
  }

  /** Starts a table of only some of the run's estimators. */
  public GroupTable(ScenarioResults results, String variable, List<String> estimators) {
    this.estimators = estimators;
    this.results = results;
    this.variable = variable;
  }

  /** Adds one column, if the estimator has run. */
  public GroupTable column(String estimator, String measure, DisplayTable.Column column) {
    if (estimators.contains(estimator)) {
      sources.add(new Source(estimator, measure));
      columns.add(column);
    }
    return this;
  }

  /**
   * Adds a column for each estimator that has the measure, but for those named. Coverages are
   * followed by the shares without an interval, where there are any.
   */
  public GroupTable each(String measure, String label, int decimals, String... except) {
    for (String estimator : estimators) {
      if (hasFigure(estimator, measure) && !List.of(except).contains(estimator)) {
        column(
            estimator,
            measure,
            DisplayTable.Column.plain((label + " " + results.label(estimator)).strip(), decimals));
      }
    }
    for (String estimator : measure.equals("coverage") ? estimators : List.<String>of()) {
      if (lacksIntervals(estimator) && !List.of(except).contains(estimator)) {
        String header = "no interval " + results.label(estimator);
        column(estimator, Measures.NO_INTERVAL, DisplayTable.Column.plain(header, decimals));
      }
    }
    return this;
  }

  /** Returns the table of the groups whose names match a pattern. */
  public DisplayTable of(String name, String title, String groups, String... notes) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    List<String> shown = new ArrayList<>();
    for (Layout.Group group : results.layout().groups()) {
      if (group.variable().equals(variable) && group.name().matches(groups)) {
        shown.add(group.name());
        List<DisplayTable.Entry> entries = new ArrayList<>();
        for (Source source : sources) {
          entries.add(results.entry(variable, source.estimator(), group.name(), source.measure()));
        }
        rows.add(new DisplayTable.Row(List.of(group.name()), entries));
      }
    }
    List<String> allNotes = new ArrayList<>(List.of(notes));
    List<String> named = sources.stream().map(Source::estimator).distinct().toList();
    allNotes.addAll(Omissions.notes(results, variable, shown, named));
    return results.table(name, title, List.of("Group"), List.copyOf(columns), rows, allNotes);
  }

  private boolean lacksIntervals(String estimator) {
    for (Layout.Group group : results.layout().groups()) {
      if (Omissions.share(results, variable, estimator, group.name(), Measures.NO_INTERVAL) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean hasFigure(String estimator, String measure) {
    for (Layout.Group group : results.layout().groups()) {
      if (!Double.isNaN(results.figure(variable, estimator, group.name(), measure).value())) {
        return true;
      }
    }
    return false;
  }
}
