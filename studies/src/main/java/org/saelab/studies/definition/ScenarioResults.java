package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.SharedRows;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.settings.Settings;

/**
 * What a finished scenario offers to its study's tables.
 *
 * @param summary the figures of the whole run
 * @param totals each reported estimator's tally, in the order of the tables
 * @param comparisons the verdicts on its published cells; empty while they are being reached
 * @param oracles the estimators that are built from the truth
 * @param reconstructions the estimators that are guesses at what a paper's authors ran
 * @param methodSettings the settings of those of the study's default estimators that are methods
 * @param shared each pair's sums over the rows that both have
 */
public record ScenarioResults(
    Scenario scenario,
    Layout layout,
    int replicates,
    Summary summary,
    Map<String, Tally> totals,
    List<Contrasts.Line> contrasts,
    List<Comparison> comparisons,
    Set<String> oracles,
    Set<String> reconstructions,
    Map<String, Settings> methodSettings,
    SharedRows shared) {
  /** The column of an example that holds its estimates. */
  public static final String ESTIMATE = "estimate";

  /** The column of an example that holds its truth. */
  public static final String TRUTH = "truth";

  public List<String> estimators() {
    return List.copyOf(totals.keySet());
  }

  /** Returns an estimator's name as tables show it, which marks an oracle or a reconstruction. */
  public String label(String estimator) {
    StringJoiner marks = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (oracles.contains(estimator)) {
      marks.add("oracle");
    }
    if (reconstructions.contains(estimator)) {
      marks.add("reconstruction");
    }
    return estimator + marks;
  }

  public Figure figure(String variable, String estimator, String group, String measure) {
    return summary.get(new Summary.Key(scenario.name(), variable, estimator, group, measure));
  }

  /** Returns the number of an estimator's estimates in a group, over all replicates. */
  double rows(String variable, String estimator, String group) {
    Tally total = Objects.requireNonNull(totals.get(estimator));
    return layout().groups().stream()
        .filter(one -> one.variable().equals(variable) && one.name().equals(group))
        .mapToDouble(one -> total.sum(Terms.COUNT, one))
        .sum();
  }

  /** Returns a figure for a table, beside the published one if there is one. */
  public DisplayTable.Entry entry(String variable, String estimator, String group, String measure) {
    Summary.Key key = new Summary.Key(scenario.name(), variable, estimator, group, measure);
    return comparisons.stream()
        .flatMap(one -> Stream.concat(Stream.of(one), Stream.ofNullable(one.reconstruction())))
        .filter(one -> one.published().key().equals(key))
        .findFirst()
        .map(Comparison::entry)
        .orElseGet(() -> summary.get(key).entry());
  }

  /** Returns an entry for each of some measures. */
  public List<DisplayTable.Entry> entries(
      String variable, String estimator, String group, List<String> measures) {
    return measures.stream().map(measure -> entry(variable, estimator, group, measure)).toList();
  }

  /**
   * Returns a table's name or title, with the scenario added if the run has a grid. A hyphen joins
   * file names.
   */
  public String qualify(String name, String joint) {
    return scenario.name().equals(Scenario.BASE)
        ? name
        : name + joint + (joint.equals("-") ? scenario.fileName() : scenario.name());
  }

  /** Returns a row for each estimator, with its measures over all domains. */
  public List<DisplayTable.Row> rowsByEstimator(String variable, List<String> measures) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (String name : estimators()) {
      rows.add(
          new DisplayTable.Row(List.of(label(name)), entries(variable, name, "all", measures)));
    }
    return rows;
  }

  /** Returns a table of this scenario. */
  public DisplayTable table(
      String name,
      String title,
      List<String> labelHeaders,
      List<DisplayTable.Column> columns,
      List<DisplayTable.Row> rows,
      List<String> notes) {
    return table(name, Phrase.of(title), labelHeaders, columns, rows, notes);
  }

  /** Returns a table of this scenario, whose title names a target or a measure. */
  public DisplayTable table(
      String name,
      Phrase title,
      List<String> labelHeaders,
      List<DisplayTable.Column> columns,
      List<DisplayTable.Row> rows,
      List<String> notes) {
    return new DisplayTable(qualify(name, "-"), titled(title), labelHeaders, columns, rows, notes);
  }

  private Phrase titled(Phrase title) {
    return scenario.words().isEmpty()
        ? title
        : title.plus(", ").plus(new Phrase(scenario.name(), scenario.words()));
  }

  /** Starts a figure of this scenario. */
  public Chart chart(
      String name, String title, Chart.Kind kind, String xLabel, String yLabel, String... marks) {
    return Chart.of(
        qualify(name, "-"), titled(Phrase.of(title)).words(), kind, xLabel, yLabel, marks);
  }

  /** Returns a column of an estimator's first replicate, if that fit gave it. */
  public Optional<double[]> first(String estimator, String column) {
    return Optional.ofNullable(totals.get(estimator))
        .flatMap(total -> total.examples().stream().findFirst())
        .filter(example -> example.replicate() == 1)
        .map(example -> example.columns().get(column));
  }

  public ScenarioResults with(List<Contrasts.Line> pairs, List<Comparison> verdicts) {
    return new ScenarioResults(
        scenario,
        layout,
        replicates,
        summary,
        totals,
        pairs,
        verdicts,
        oracles,
        reconstructions,
        methodSettings,
        shared);
  }
}
