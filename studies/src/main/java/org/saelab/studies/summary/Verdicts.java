package org.saelab.studies.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Figure;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;

/** Completes a study's verdicts with what only the run knows: which estimators were in it. */
final class Verdicts {
  private Verdicts() {}

  /**
   * An estimator that the user has replaced or tuned no longer answers to the paper's cells, and a
   * reconstruction that has been tuned explains none. With textbook=no, no estimator answers to
   * them.
   */
  static List<Comparison> of(ScenarioRun<?> run, ScenarioResults results) {
    Map<String, String> obstacles = new HashMap<>();
    Map<String, String> reconstructions = new HashMap<>();
    for (ScenarioEstimator entry : run.entries()) {
      entry.obstacle().ifPresent(obstacle -> obstacles.put(entry.name(), obstacle));
      if (entry.obstacle().isEmpty()) {
        entry
            .estimator()
            .reconstructs()
            .ifPresent(printed -> reconstructions.put(printed, entry.name()));
      }
    }
    Optional<String> ofAll = Published.changedTextbook(results.scenario().settings());
    List<Comparison> verdicts = new ArrayList<>();
    for (Comparison one : run.trial().scorecard().compare(results)) {
      String printed = one.published().key().estimator();
      String obstacle = ofAll.orElse(obstacles.get(printed));
      String reconstruction = reconstructions.get(printed);
      if (obstacle != null) {
        verdicts.add(Comparison.notComparable(one.published(), one.ours(), obstacle));
      } else if (reconstruction != null) {
        Figure figure = results.summary().get(one.published().answeredBy(reconstruction).key());
        verdicts.add(one.beside(reconstruction, figure));
      } else {
        verdicts.add(one);
      }
    }
    return verdicts;
  }
}
