package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** A paper's cells, from a table that ships with the product. */
public final class Published {
  private Published() {}

  /**
   * Returns the cells of one of the paper's scenarios, keyed to the scenario that answers to it.
   */
  public static List<PublishedCell> cells(String study, String paperScenario, String ourScenario) {
    Table table =
        TableReader.resource(Published.class, "/org/saelab/studies/published/" + study + ".csv");
    double[] values = table.numbers(table.column("value"));
    double[] roundings = table.numbers(table.column("rounding"));
    double[] replicates = table.numbers(table.column("replicates"));
    int[] keys =
        Stream.of("table", "scenario", "variable", "estimator", "group", "measure")
            .mapToInt(table::column)
            .toArray();
    List<PublishedCell> cells = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (table.text(row, keys[1]).equals(paperScenario)) {
        Summary.Key key =
            new Summary.Key(
                ourScenario,
                table.text(row, keys[2]),
                table.text(row, keys[3]),
                table.text(row, keys[4]),
                table.text(row, keys[5]));
        cells.add(
            new PublishedCell(
                table.text(row, keys[0]), key, values[row], roundings[row], (int) replicates[row]));
      }
    }
    return cells;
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

  /** Returns the obstacle that changed settings are to a comparison, if any of them is changed. */
  public static Optional<String> changed(Settings settings, Collection<Setting<?>> fixedByPaper) {
    List<String> changed = settings.changed(fixedByPaper);
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of("the paper did not use " + String.join(", ", changed));
  }
}
