package org.saelab.studies.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.fayherriot.grouped.DomainGroup;
import org.saelab.estimators.fayherriot.grouped.GroupedModel;
import org.saelab.results.measure.Layout;
import org.saelab.results.table.DisplayTable;
import org.saelab.studies.engine.Contrasts;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.GaussianSettings;

/** The tables of the aspep-bayes study. */
final class BayesTables {
  private static final List<String> MEASURES =
      List.of(BayesExperiment.PPP, "rmse", BayesExperiment.MEAN_CV, BayesExperiment.MAX_CV);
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

  private BayesTables() {}

  static Presentation of(List<ScenarioResults> scenarios) {
    Presentation all = Presentation.empty();
    for (ScenarioResults results : scenarios) {
      for (String variable : BayesExperiment.VARIABLES) {
        String number = String.valueOf(6 + BayesExperiment.VARIABLES.indexOf(variable));
        all.headline()
            .add(
                fit(
                    results,
                    variable,
                    "table-" + number,
                    "Table " + number + ". " + variable + ", averages over samples",
                    false));
        all.further()
            .add(
                fit(
                    results,
                    variable,
                    "table-" + number + "-one-sample",
                    "Table " + number + ". " + variable + " in the first sample",
                    true));
        all.headline().add(accuracy(results, variable));
      }
      heldOut(results).ifPresent(all.further()::add);
      all.charts()
          .add(
              AspepTables.censuses(
                  results, ((BayesExperiment) results.experiment()).frame.census()));
    }
    all.headline()
        .add(
            Contrasts.table(
                scenarios,
                "against-com",
                key -> key.group().equals("all") && key.measure().equals("rrmse")));
    return all;
  }

  private static DisplayTable fit(
      ScenarioResults results, String variable, String name, String title, boolean oneSample) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Layout.Group group :
        results.experiment().layout().groups().stream()
            .filter(one -> one.variable().equals(variable))
            .toList()) {
      for (String estimator :
          results.estimators().stream()
              .filter(one -> one.equals("com") || GaussianSettings.GROUPED_NAMES.contains(one))
              .toList()) {
        rows.add(
            new DisplayTable.Row(
                List.of(group.name(), estimator),
                MEASURES.stream()
                    .map(
                        measure -> {
                          DisplayTable.Entry entry =
                              results.entry(variable, estimator, group.name(), measure);
                          return oneSample
                              ? new DisplayTable.Entry(
                                  inFirst(results, estimator, group, measure),
                                  Double.NaN,
                                  entry.published(),
                                  false)
                              : entry;
                        })
                    .toList()));
      }
    }
    return new DisplayTable(
        results.qualify(name, "-"),
        results.qualify(title, ", "),
        List.of("Functions", "Estimator"),
        COLUMNS,
        rows,
        NOTES);
  }

  private static double inFirst(
      ScenarioResults results, String estimator, Layout.Group group, String measure) {
    ToDoubleFunction<IntToDoubleFunction> mean =
        value ->
            Arrays.stream(group.cells())
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    if (measure.equals("rmse")) {
      return results
          .first(estimator, ScenarioResults.ESTIMATE)
          .map(
              values -> {
                double[] truth = results.first(estimator, ScenarioResults.TRUTH).orElseThrow();
                return Math.sqrt(mean.applyAsDouble(row -> Math.pow(values[row] - truth[row], 2)));
              })
          .orElse(Double.NaN);
    }
    return results
        .first(
            estimator,
            measure.equals(BayesExperiment.MEAN_CV) ? measure : measure + ":" + group.name())
        .map(values -> mean.applyAsDouble(row -> values[row]))
        .orElse(Double.NaN);
  }

  private static DisplayTable accuracy(ScenarioResults results, String variable) {
    List<String> measures = List.of("arb", "cv", "rrmse", "ltr", "coverage", "length");
    return new DisplayTable(
        results.qualify(variable, "-"),
        results.qualify(
            variable + ", averages over domains from " + results.replicates() + " samples", ", "),
        List.of("Estimator"),
        measures.stream()
            .map(
                measure ->
                    measure.equals("length")
                        ? DisplayTable.Column.plain(measure, 0)
                        : DisplayTable.Column.percent(measure + " %", 2))
            .toList(),
        results.estimators().stream()
            .map(
                name ->
                    new DisplayTable.Row(
                        List.of(name),
                        measures.stream()
                            .map(measure -> results.entry(variable, name, "all", measure))
                            .toList()))
            .toList(),
        List.of("A model's intervals are those of the domains in its fit."));
  }

  /** Refits each multilevel model to the first sample without one state at a time. */
  private static Optional<DisplayTable> heldOut(ScenarioResults results) {
    BayesExperiment experiment = (BayesExperiment) results.experiment();
    List<String> models =
        Stream.of("mfh", "mfhcor").filter(results.estimators()::contains).toList();
    if (models.isEmpty()
        || !results
            .scenario()
            .settings()
            .changed(List.of(GaussianSettings.MODEL_DEGREES, GaussianSettings.SAMPLING_DEGREES))
            .isEmpty()) {
      return Optional.empty();
    }
    Streams streams = new Streams(experiment.seed, "", 1);
    BayesExperiment.Drawn drawn = experiment.simulate(streams).data();
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (int v = 0; v < BayesExperiment.VARIABLES.size(); v++) {
      int variable = v;
      List<GroupedModel> fits =
          models.stream().map(name -> experiment.model(drawn, variable, name, false)).toList();
      List<DomainGroup> states = drawn.logs().get(v).independent;
      IntStream.range(0, states.size() < 2 ? 0 : states.size())
          .forEach(
              g ->
                  rows.add(
                      new DisplayTable.Row(
                          List.of(BayesExperiment.VARIABLES.get(variable), states.get(g).name()),
                          fits.stream()
                              .map(model -> model.heldOutPValue(g, streams.shared("held out " + g)))
                              .map(
                                  p ->
                                      new DisplayTable.Entry(p.mean(), p.mcse(), Double.NaN, false))
                              .toList())));
    }
    return Optional.of(
        new DisplayTable(
            results.qualify("leave-one-state-out", "-"),
            results.qualify(
                "Predictive p-value of each state, from a fit to the others in the first sample",
                ", "),
            List.of("Variable", "State"),
            models.stream().map(name -> DisplayTable.Column.plain(name, 3)).toList(),
            rows,
            List.of(
                "A small value marks a state that lies further from the common regression than the"
                    + " others lead one to expect.")));
  }
}
