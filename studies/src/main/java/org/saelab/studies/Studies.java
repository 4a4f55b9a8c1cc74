package org.saelab.studies;

import java.util.List;
import org.saelab.population.InputException;
import org.saelab.studies.aspep.AspepStudy;
import org.saelab.studies.aspep.BayesStudy;
import org.saelab.studies.deviation.CesStudy;
import org.saelab.studies.deviation.DeviationStudy;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.engine.Study;
import org.saelab.studies.jolts.JoltsStudy;
import org.saelab.studies.jolts.MonthlyStudy;
import org.saelab.studies.ncs.NcsStudy;

/** The built-in studies, and the way to run one. */
public final class Studies {
  private Studies() {}

  public static List<Study> builtIn() {
    return List.of(new JoltsStudy(), new MonthlyStudy(), new AspepStudy(), new BayesStudy(), new DeviationStudy(), new CesStudy(), new NcsStudy());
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
