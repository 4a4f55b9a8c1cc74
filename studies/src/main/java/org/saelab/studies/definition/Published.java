package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** A paper's cells, from a table that ships with the product. */
public final class Published {
  private static final String FOLDER = "/org/saelab/studies/published/";

  private Published() {}

  /**
   * Returns the cells of one of the paper's scenarios, keyed to the scenario that answers to it.
   */
  public static List<PublishedCell> cells(String study, String paperScenario, String ourScenario) {
    Map<Summary.Key, Map<String, Figure>> longRuns = longRuns(study, paperScenario);
    Table table = resource(study);
    double[] values = table.numbers(table.column("value"));
    double[] roundings = table.numbers(table.column("rounding"));
    double[] replicates = table.numbers(table.column("replicates"));
    List<PublishedCell> cells = new ArrayList<>();
    for (int row : rowsOf(table, paperScenario)) {
      cells.add(
          new PublishedCell(
              text(table, row, "table"),
              key(table, row, ourScenario, text(table, row, "estimator")),
              values[row],
              roundings[row],
              (int) replicates[row],
              longRuns.getOrDefault(key(table, row, "", ""), Map.of())));
    }
    return cells;
  }

  /**
   * Returns the figures of a long run of ours, by a key without scenario and estimator, and then by
   * estimator. The script docs/long-runs makes them.
   */
  private static Map<Summary.Key, Map<String, Figure>> longRuns(String study, String scenario) {
    Map<Summary.Key, Map<String, Figure>> figures = new HashMap<>();
    if (Published.class.getResource(FOLDER + "long-runs/" + study + ".csv") == null) {
      return figures;
    }
    Table table = resource("long-runs/" + study);
    double[] values = table.numbers(table.column("value"));
    double[] errors = table.numbers(table.column("mcse"));
    double[] replicates = table.numbers(table.column("replicates"));
    for (int row : rowsOf(table, scenario)) {
      figures
          .computeIfAbsent(key(table, row, "", ""), unused -> new HashMap<>())
          .put(
              text(table, row, "estimator"),
              new Figure(values[row], errors[row], (int) replicates[row], 0));
    }
    return figures;
  }

  private static Table resource(String stem) {
    return TableReader.resource(Published.class, FOLDER + stem + ".csv");
  }

  private static int[] rowsOf(Table table, String scenario) {
    return IntStream.range(0, table.rowCount())
        .filter(row -> text(table, row, "scenario").equals(scenario))
        .toArray();
  }

  private static Summary.Key key(Table table, int row, String scenario, String estimator) {
    return new Summary.Key(
        scenario,
        text(table, row, "variable"),
        estimator,
        text(table, row, "group"),
        text(table, row, "measure"));
  }

  private static String text(Table table, int row, String header) {
    return table.text(row, table.column(header));
  }

  /**
   * Judges cells against a scenario's figures.
   *
   * @param obstacle why none of them can be compared, if that is so
   * @param knownCause why a cell would differ
   */
  public static List<Comparison> compare(
      List<PublishedCell> cells,
      ScenarioResults results,
      Optional<String> obstacle,
      Function<PublishedCell, Optional<String>> knownCause) {
    return cells.stream()
        .map(
            cell -> {
              Figure ours = results.summary().get(cell.key());
              return obstacle.isPresent()
                  ? Comparison.notComparable(cell, ours, obstacle.get())
                  : Comparison.judge(cell, ours, knownCause.apply(cell));
            })
        .toList();
  }

  /**
   * Returns what judges all the cells of a paper that has one scenario, as {@link #compare} does.
   */
  public static Function<ScenarioResults, List<Comparison>> judge(
      String study,
      Optional<String> obstacle,
      Function<PublishedCell, Optional<String>> knownCause) {
    return results ->
        compare(
            cells(study, Scenario.BASE, results.scenario().name()), results, obstacle, knownCause);
  }

  /** Returns the obstacle that textbook=no is, in a paper's study. */
  public static Optional<String> changedTextbook(Settings settings) {
    boolean isOff = settings.texts().containsKey(Textbook.KEY) && !Textbook.isOn(settings);
    return isOff ? changed(settings, List.of(Textbook.OF_PAPERS)) : Optional.empty();
  }

  /** Returns the obstacle that changed settings are to a comparison, if any of them is changed. */
  public static Optional<String> changed(Settings settings, Collection<Setting<?>> fixedByPaper) {
    List<String> changed = settings.changed(fixedByPaper);
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of("the paper did not use " + String.join(", ", changed));
  }
}
