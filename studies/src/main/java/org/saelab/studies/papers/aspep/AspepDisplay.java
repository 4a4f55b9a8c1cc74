package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Column;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.DisplayTable.Row;
import org.saelab.core.display.Phrase;
import org.saelab.core.text.Numbers;
import org.saelab.population.census.CensusProfile;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.reports.Words;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;

/** The paper's Tables 3 and 4, and its Figures 1 and 2. */
record AspepDisplay(GovernmentCensus census) implements Display {
  private static final List<String> MEASURES =
      List.of("arb", "cv", "rrmse", "ltr", Measures.ARB_IF_UNBIASED);
  private static final Map<String, String> PAPER_TABLES = Map.of("ft_emp", "3", "pt_emp", "4");
  private static final double NEARLY_ALWAYS = 0.9;

  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    for (String variable : GovernmentCensus.VARIABLES) {
      (PAPER_TABLES.containsKey(variable) ? all.headline() : all.further())
          .add(accuracy(results, variable));
    }
    if (results.estimators().contains("com1")) {
      all.further().add(negativeWeights(results));
      all.charts().add(negativeWeightChart(results));
    }
    ExtractEffect.table(results).ifPresent(all.headline()::add);
    all.further().add(population(results));
    all.charts().add(censuses(results, census));
  }

  private DisplayTable accuracy(ScenarioResults results, String variable) {
    String number = PAPER_TABLES.get(variable);

    List<String> notes = new ArrayList<>();
    if (results.estimators().contains("com1")) {
      long states =
          census.states().stream()
              .filter(
                  state ->
                      ofState(results, variable, state, AspepScorecard.NEGATIVE_SHARE)
                          > NEARLY_ALWAYS)
              .count();
      notes.add(
          "The James-Stein weight is negative in over 90% of samples in "
              + states
              + " of "
              + census.states().size()
              + " states.");
    }

    notes.addAll(Omissions.notes(results, variable, List.of("all"), results.estimators()));
    Phrase title =
        Phrase.of(number == null ? "" : "Table " + number + ". ")
            .plus(Words.targetFirst(variable))
            .plus(
                ", averages over domains from "
                    + Numbers.fixed(results.replicates(), 0)
                    + " samples");
    return results.table(
        number == null ? variable : "table-" + number,
        title,
        List.of("Estimator"),
        MEASURES.stream().map(measure -> Column.percent(header(measure) + " %", 2)).toList(),
        results.rowsByEstimator(variable, MEASURES),
        Words.withNoteOnCv(notes, MEASURES));
  }

  private static String header(String measure) {
    return measure.equals(Measures.ARB_IF_UNBIASED)
        ? Words.ofMeasure(measure)
        : measure.toUpperCase(Locale.ROOT);
  }

  private DisplayTable negativeWeights(ScenarioResults results) {
    List<Column> columns = new ArrayList<>(List.of(Column.plain("sampling fraction", 3)));
    GovernmentCensus.VARIABLES.forEach(
        variable -> columns.add(Column.plain(Words.target(variable), 3)));
    List<Row> rows = new ArrayList<>();
    for (String state : census.states()) {
      String group = AspepScorecard.STATE + state;
      List<Entry> entries =
          new ArrayList<>(
              List.of(results.entry("ft_emp", "com1", group, AspepSimulator.SAMPLING_FRACTION)));
      GovernmentCensus.VARIABLES.forEach(
          variable ->
              entries.add(results.entry(variable, "com1", group, AspepScorecard.NEGATIVE_SHARE)));
      rows.add(new Row(List.of(state), entries));
    }
    return results.table(
        "negative-weights",
        "Share of samples with a negative James-Stein weight (the data of Figure 1)",
        List.of("State"),
        columns,
        rows,
        List.of());
  }

  private Chart negativeWeightChart(ScenarioResults results) {
    Chart chart =
        results.chart(
            "figure-1",
            "Figure 1. Negative James-Stein weights against the sampling fraction, by state",
            Chart.Kind.SCATTER,
            "Sampling fraction",
            "Share of samples with a negative weight");
    for (String variable : List.of("ft_emp", "pt_emp")) {
      for (String state : census.states()) {
        double fraction = ofState(results, variable, state, AspepSimulator.SAMPLING_FRACTION);
        chart.add(
            Words.ofTarget(variable),
            "",
            fraction,
            ofState(results, variable, state, AspepScorecard.NEGATIVE_SHARE));
      }
    }
    return chart;
  }

  private static double ofState(
      ScenarioResults results, String variable, String state, String measure) {
    return results.figure(variable, "com1", AspepScorecard.STATE + state, measure).value();
  }

  static Chart censuses(ScenarioResults results, GovernmentCensus census) {
    Chart chart =
        results.chart(
            "figure-2",
            "Figure 2. Domain totals in the two censuses",
            Chart.Kind.SCATTER,
            "Earlier census",
            "Later census",
            "log-x",
            "log-y",
            "diagonal");
    double[] earlier = census.earlier().cellTotals();
    double[] later = census.later().cellTotals();
    for (int cell = 0; cell < later.length; cell++) {
      String variable = GovernmentCensus.VARIABLES.get(cell % ClusterRows.WIDTH);
      if (PAPER_TABLES.containsKey(variable)) {
        chart.add(Words.ofTarget(variable), "", earlier[cell], later[cell]);
      }
    }
    return chart;
  }

  private DisplayTable population(ScenarioResults results) {
    List<Row> rows = new ArrayList<>();
    Iterator<String> words = CensusProfile.of(census, Words::ofTarget).keySet().iterator();
    CensusProfile.of(census, key -> key)
        .forEach(
            (label, value) ->
                rows.add(new Row(List.of(label), List.of(words.next()), List.of(Entry.of(value)))));
    return results.table(
        "population",
        "The census in figures",
        List.of("Figure"),
        List.of(Column.plain("value", 1)),
        rows,
        List.of());
  }
}
