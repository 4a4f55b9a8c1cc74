package org.saelab.studies.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.reports.Words;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Scenario;

/** The words for a run's keys, as its report has them. An estimator keeps its name everywhere. */
final class StudyWords {

  private final String study;
  private final Set<String> usersGroups;
  private final Map<String, String> scenarios = new HashMap<>();

  StudyWords(String study, List<Scenario> all, Set<String> usersGroups) {
    this.study = study;
    this.usersGroups = usersGroups;
    all.forEach(scenario -> scenarios.put(scenario.name(), scenario.words()));
    scenarios.values().remove("");
  }

  String scenario(String name) {
    return scenarios.getOrDefault(name, name);
  }

  String variable(String key) {
    return StudyProse.variable(study, key);
  }

  String group(String key) {
    return usersGroups.contains(key) ? key : Words.ofGroup(key);
  }

  /** Names the figure that ranks the estimators, as in "RMSE of job openings in all domains". */
  String figure(Focus focus) {
    return Words.ofMeasure(focus.measure()) + " of " + variable(focus.variable()) + inGroup(focus);
  }

  /** Names the domains on which a study ranks its estimators. */
  String inGroup(Focus focus) {
    return " in " + group(focus.group()) + " domains";
  }

  /** Returns a table in words, without the columns that are blank. */
  DisplayTable table(DisplayTable table) {
    List<Integer> filled = new ArrayList<>();
    List<DisplayTable.Column> columns = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      DisplayTable.Column column = table.columns().get(c);
      if (hasAnyFigure(table, c)) {
        filled.add(c);
        columns.add(new DisplayTable.Column(Phrase.of(column.header().words()), column.format()));
      }
    }
    // Without a grid, a column of scenarios has only the key "base".
    List<String> headers = new ArrayList<>(table.labelHeaders());
    int unused = scenarios.isEmpty() && headers.size() > 1 ? headers.indexOf("Scenario") : -1;
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (DisplayTable.Row row : table.rows()) {
      List<String> labels = new ArrayList<>();
      for (int c = 0; c < headers.size(); c++) {
        if (c != unused) {
          labels.add(label(headers.get(c), row.words().get(c)));
        }
      }
      rows.add(new DisplayTable.Row(labels, filled.stream().map(row.entries()::get).toList()));
    }
    if (unused >= 0) {
      headers.remove(unused);
    }
    return new DisplayTable(
        table.name(), table.title().words(), headers, columns, rows, table.notes());
  }

  private static boolean hasAnyFigure(DisplayTable table, int column) {
    return table.rows().stream()
        .map(row -> row.entries().get(column))
        .anyMatch(entry -> !Double.isNaN(entry.value()) || !Double.isNaN(entry.published()));
  }

  /** A column with one of these headers holds keys of that kind, as in summary.csv. */
  private String label(String header, String cell) {
    return switch (header) {
      case "Scenario" -> scenario(cell);
      case "Variable" -> variable(cell);
      case "Group" -> group(cell);
      case "Measure" -> Words.ofMeasure(cell);
      default -> cell;
    };
  }
}
