package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.reports.Words;
import org.saelab.results.measure.Layout;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;

/** The paper's Tables 6 and 7, and the models against COM over many samples. */
record BayesDisplay(GovernmentCensus census, HeldOutStates heldOut) implements Display {
  private static final List<String> MEASURES =
      List.of(BayesScorecard.PPP, "rmse", BayesScorecard.MEAN_CV, BayesScorecard.MAX_CV);
  private static final List<DisplayTable.Column> COLUMNS =
      List.of(
          DisplayTable.Column.plain("p of χ²", 2),
          DisplayTable.Column.plain("Δ", 1),
          DisplayTable.Column.percent("mean CV %", 2),
          DisplayTable.Column.percent("largest CV %", 1));
  private static final List<String> NOTES =
      List.of(
          "Δ is the root mean squared error over domains. COM's CV is φ se(DIR) / COM, with φ and"
              + " SYN taken as fixed.",
          "The published values describe another single sample.");

  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    int number = 6;
    for (String variable : BayesScorecard.VARIABLES) {
      String name = "table-" + number;
      Phrase title = Phrase.of("Table " + number + ". ").plus(Words.targetFirst(variable));
      all.headline()
          .add(fit(results, variable, name, title.plus(", averages over samples"), false));
      all.further()
          .add(
              fit(
                  results,
                  variable,
                  name + "-one-sample",
                  title.plus(" in the first sample"),
                  true));
      all.headline().add(accuracy(results, variable));
      number++;
    }
    heldOut.table(results).ifPresent(all.further()::add);
    all.charts().add(AspepDisplay.censuses(results, census));
  }

  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    all.headline()
        .add(
            Contrasts.table(
                scenarios,
                "against-com",
                key -> key.group().equals("all") && key.measure().equals("rrmse")));
  }

  private static DisplayTable fit(
      ScenarioResults results, String variable, String name, Phrase title, boolean isOfOneSample) {
    List<String> estimators = new ArrayList<>(results.estimators());
    estimators.removeIf(one -> !one.equals("com") && !GaussianSettings.GROUPED_NAMES.contains(one));
    List<Layout.Group> groups = new ArrayList<>(results.layout().groups());
    groups.removeIf(group -> !group.variable().equals(variable));
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Layout.Group group : groups) {
      for (String estimator : estimators) {
        List<DisplayTable.Entry> entries =
            isOfOneSample
                ? MEASURES.stream()
                    .map(one -> inFirstSample(results, estimator, group, one))
                    .toList()
                : results.entries(variable, estimator, group.name(), MEASURES);
        rows.add(new DisplayTable.Row(List.of(group.name(), estimator), entries));
      }
    }
    return results.table(name, title, List.of("Functions", "Estimator"), COLUMNS, rows, NOTES);
  }

  private static DisplayTable.Entry inFirstSample(
      ScenarioResults results, String estimator, Layout.Group group, String measure) {
    boolean isRmse = measure.equals("rmse");
    Optional<double[]> column =
        results.first(
            estimator,
            isRmse ? ScenarioResults.ESTIMATE : BayesScorecard.column(measure, group.name()));
    double value = Double.NaN;
    if (column.isPresent()) {
      double[] values = column.get();
      double[] truth = results.first(estimator, ScenarioResults.TRUTH).orElseThrow();
      value =
          isRmse
              ? Math.sqrt(mean(group, row -> Math.pow(values[row] - truth[row], 2)))
              : mean(group, row -> values[row]);
    }
    double published =
        results.entry(group.variable(), estimator, group.name(), measure).published();
    return DisplayTable.Entry.of(value).beside(published);
  }

  private static double mean(Layout.Group group, IntToDoubleFunction value) {
    return Arrays.stream(group.cells())
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static DisplayTable accuracy(ScenarioResults results, String variable) {
    List<String> measures =
        Omissions.beside(
            results,
            variable,
            List.of("all"),
            List.of("arb", "cv", "rrmse", "ltr", "coverage", "length"));
    List<DisplayTable.Column> columns = new ArrayList<>();
    for (String measure : measures) {
      columns.add(
          measure.equals("length")
              ? DisplayTable.Column.plain(Words.measure(measure), 0)
              : DisplayTable.Column.percent(Words.measure(measure).plus(" %"), 2));
    }

    return results.table(
        variable,
        Words.targetFirst(variable)
            .plus(", averages over domains from " + results.replicates() + " samples"),
        List.of("Estimator"),
        columns,
        results.rowsByEstimator(variable, measures),
        Words.withNoteOnCv(
            List.of("A model's intervals are those of the domains in its fit."), measures));
  }
}
