package org.saelab.studies.survey;

import java.util.List;
import java.util.function.Predicate;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.display.Overview;

/** A table of each target's accuracy, and one of the later targets' pairs. */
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
  }
}
