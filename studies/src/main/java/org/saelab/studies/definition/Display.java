package org.saelab.studies.definition;

import java.util.List;

/** Lays out a study's own tables and figures. */
public interface Display {
  /** Adds those of this display's scenario. */
  default void addScenario(Presentation all, ScenarioResults results) {}

  /** Adds those that span the scenarios. It is asked of the first, after each has added its own. */
  default void addRun(Presentation all, List<ScenarioResults> scenarios) {}

  /** Says what a scenario found. If there is nothing here, the report ranks the estimators. */
  default List<String> findings(ScenarioResults results) {
    return List.of();
  }
}
