package org.saelab.studies;

import java.util.List;
import org.saelab.population.InputException;
import org.saelab.studies.aspep.AspepStudy;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.engine.Study;
import org.saelab.studies.jolts.JoltsStudy;

/** The built-in studies, and the way to run one. */
public final class Studies {
  private Studies() {}

  public static List<Study> builtIn() {
    return List.of(new JoltsStudy(), new AspepStudy());
  }

  public static Study named(String name) {
    return builtIn().stream()
        .filter(study -> study.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                    "study", name, builtIn().stream().map(Study::name).toList()));
  }

  /** Runs, resumes or extends a study. */
  public static RunResult run(RunRequest request, RunListener listener) {
    return Engine.run(named(request.study()), request, listener);
  }
}
