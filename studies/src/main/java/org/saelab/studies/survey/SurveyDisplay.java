package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.Words;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.display.Overview;
import org.saelab.studies.measures.ReliableShare;

/** Tables of each target's accuracy, of the later targets' pairs, and of the reliable shares. */
record SurveyDisplay(List<String> variables, List<String> measures) implements Display {
  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    for (int t = 0; t < variables.size(); t++) {
      String variable = variables.get(t);
      String name =
          variables.size() == 1
              ? "accuracy"
              : "accuracy-" + (variable.matches("[\\w.-]+") ? variable : t + 1);
      all.headline()
          .add(
              Overview.accuracy(
                  results, name, variable, List.of("sampled", "unsampled"), measures));
    }
  }

  /** The engine sets the estimators against the baseline on the first target. */
  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    Predicate<Summary.Key> shown =
        key ->
            !key.variable().equals(variables.get(0))
                && key.group().equals("sampled")
                && key.measure().equals("rmse");
    DisplayTable pairs = Contrasts.table(scenarios, "pairs-of-other-targets", shown);
    if (!pairs.rows().isEmpty()) {
      all.headline().add(pairs.named(pairs.name(), pairs.title() + ": the other targets"));
    }
    DisplayTable reliable = reliableShares(scenarios);
    if (!reliable.rows().isEmpty()) {
      all.headline().add(reliable);
    }
  }

  /** Sets the scenarios side by side, over all domains, since an unsampled one counts too. */
  private DisplayTable reliableShares(List<ScenarioResults> scenarios) {
    List<String> measures = List.of(ReliableShare.NAME, "rrmse", "coverage");
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (String variable : variables) {
      for (String estimator : scenarios.get(0).estimators()) {
        for (ScenarioResults results : scenarios) {
          List<DisplayTable.Entry> entries = results.entries(variable, estimator, "all", measures);
          if (!Double.isNaN(entries.get(0).value())) {
            List<String> labels =
                List.of(variable, results.label(estimator), results.scenario().name());
            rows.add(new DisplayTable.Row(labels, entries));
          }
        }
      }
    }
    return new DisplayTable(
        "reliable",
        "The share of all domains whose estimated CV is under the threshold",
        List.of("Variable", "Estimator", "Scenario"),
        measures.stream().map(name -> DisplayTable.Column.plain(Words.measure(name), 3)).toList(),
        rows,
        List.of(
            "A domain without an estimate or an sd is not reliable. The other measures leave out"
                + " what is missing."));
  }
}
