package org.saelab.studies.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.reports.Words;
import org.saelab.studies.definition.Scenario;

/**
 * Puts a run's tables and figures into words for its report. The CSV files keep their keys, and an
 * estimator keeps its name everywhere.
 */
public final class StudyWords {
  /** The keys that are no English words, and so can be replaced within a sentence. */
  private static final Pattern KEY_IN_TEXT =
      Pattern.compile(
          "(?<![\\w.-])([a-z]+(_[a-z]+)+(@[\\d.]+\\d)?|flagged@[\\d.]+\\d|r?r?mse|mad|arb|ltr|cv)(?![\\w-])");

  /** What the papers' studies call their variables, where the key does not say. */
  private static final Map<String, String> VARIABLES =
      Map.of(
          "jolts y",
          "job openings",
          "jolts-monthly level",
          "job openings",
          "jolts-monthly change",
          "monthly change",
          "deviation y",
          "domain means",
          "compare estimate",
          "the estimates",
          "ces ratio",
          "monthly ratio");

  private final String study;
  private final Set<String> usersWords;
  private final Map<String, String> scenarios = new HashMap<>();

  /** Takes the keys of the grid, and the names that the user gave to estimators and groups. */
  public StudyWords(String study, List<Scenario> all, Set<String> grid, Set<String> usersWords) {
    this.study = study;
    this.usersWords = usersWords;
    for (Scenario scenario : all) {
      StringJoiner words = new StringJoiner(", ");
      for (String key : grid) {
        words.add(key.replace(ParameterKeys.PREFIX, "") + " = " + scenario.settings().text(key));
      }
      if (!grid.isEmpty()) {
        scenarios.put(scenario.name(), words.toString());
      }
    }
  }

  public String scenario(String name) {
    return scenarios.getOrDefault(name, name);
  }

  public String variable(String key) {
    return VARIABLES.getOrDefault(study + " " + key, Words.ofTarget(key));
  }

  public String group(String key) {
    return usersWords.contains(key) ? key : Words.ofGroup(key);
  }

  /**
   * Returns a table in words, without the columns that are blank. The tables of a study that a
   * program defines stay as that program made them.
   */
  public DisplayTable table(DisplayTable table) {
    if (!StudyProse.describes(study)) {
      return table;
    }
    List<Integer> filled = new ArrayList<>();
    List<DisplayTable.Column> columns = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      DisplayTable.Column column = table.columns().get(c);
      if (hasAnyFigure(table, c)) {
        filled.add(c);
        columns.add(
            new DisplayTable.Column(label(column.header()), column.scale(), column.decimals()));
      }
    }
    // Without a grid, a column of scenarios has only the key "base".
    List<String> headers = new ArrayList<>(table.labelHeaders());
    int idle = scenarios.isEmpty() && headers.size() > 1 ? headers.indexOf("Scenario") : -1;
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (DisplayTable.Row row : table.rows()) {
      List<String> labels = new ArrayList<>();
      for (int c = 0; c < headers.size(); c++) {
        if (c != idle) {
          labels.add(wordingOf(headers.get(c)).apply(row.labels().get(c)));
        }
      }
      rows.add(new DisplayTable.Row(labels, filled.stream().map(row.entries()::get).toList()));
    }
    if (idle >= 0) {
      headers.remove(idle);
    }
    return new DisplayTable(
        table.name(), title(table.title()), headers, columns, rows, table.notes());
  }

  private static boolean hasAnyFigure(DisplayTable table, int column) {
    return table.rows().stream()
        .map(row -> row.entries().get(column))
        .anyMatch(entry -> !Double.isNaN(entry.value()) || !Double.isNaN(entry.published()));
  }

  public Chart chart(Chart chart) {
    Chart.Style style = chart.style();
    Chart worded =
        new Chart(
            new Chart.Style(
                style.name(),
                title(style.title()),
                style.kind(),
                Words.capitalised(label(style.xLabel())),
                Words.capitalised(label(style.yLabel())),
                style.marks(),
                style.reference()));
    Map<String, String> known = new HashMap<>();
    for (Chart.Point point : chart.points()) {
      worded.add(
          new Chart.Point(
              known.computeIfAbsent(point.panel(), this::label),
              point.series(),
              scenario(point.label()),
              point.x(),
              point.y(),
              point.low(),
              point.high()));
    }
    return worded.unthinned();
  }

  private UnaryOperator<String> wordingOf(String header) {
    return switch (header) {
      case "Scenario" -> this::scenario;
      case "Variable" -> this::variable;
      case "Group" -> this::group;
      case "Measure" -> Words::ofMeasure;
      case "Cell", "Figure" -> this::sentence;
      default -> UnaryOperator.identity();
    };
  }

  private String label(String text) {
    if (usersWords.contains(text)) {
      return text;
    }
    String measure = Words.ofMeasure(text);
    return measure.equals(text) ? sentence(scenario(text)) : measure;
  }

  private String title(String text) {
    String worded = sentence(text);
    int start = worded.matches("Table \\d+\\. .*") ? worded.indexOf(". ") + 2 : 0;
    return worded.substring(0, start) + Words.capitalised(worded.substring(start));
  }

  /** A scenario's name comes last in a title, after a comma. */
  private String sentence(String text) {
    int last = text.lastIndexOf(", ") + 2;
    boolean hasScenario = last > 1 && scenarios.containsKey(text.substring(last));
    String own = hasScenario ? text.substring(0, last) : text;
    return KEY_IN_TEXT.matcher(own).replaceAll(key -> Matcher.quoteReplacement(word(key.group())))
        + (hasScenario ? scenario(text.substring(last)) : "");
  }

  private String word(String key) {
    return usersWords.contains(key) ? key : Words.ofTarget(Words.ofMeasure(key));
  }
}
