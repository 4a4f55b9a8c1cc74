package org.saelab.studies.survey;

import java.util.List;
import org.saelab.studies.engine.Display;
import org.saelab.studies.engine.Overview;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.ScenarioResults;

/** The one table of a survey study. */
record SurveyDisplay(String variable) implements Display {
  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    List<String> groups = List.of("sampled", "unsampled");
    List<String> measures = List.of("bias", "rmse", "coverage", "length");
    all.headline().add(Overview.accuracy(results, "accuracy", variable, groups, measures));
  }
}
