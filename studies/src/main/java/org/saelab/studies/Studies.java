package org.saelab.studies;

import java.util.List;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.studies.aspep.AspepStudy;
import org.saelab.studies.aspep.BayesStudy;
import org.saelab.studies.census.CensusStudy;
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
    return List.of(
        new JoltsStudy(),
        new MonthlyStudy(),
        new AspepStudy(),
        new BayesStudy(),
        new DeviationStudy(),
        new CesStudy(),
        new NcsStudy());
  }

  /** Returns a built-in study, or the study of a census file. */
  public static Study named(String name) {
    return Stream.concat(builtIn().stream(), Stream.of(new CensusStudy()))
        .filter(study -> study.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                    "study", name, builtIn().stream().map(Study::name).toList()));
  }

  /** Runs, resumes or extends a study. */
  public static RunResult run(RunRequest request, RunListener listener) {
    Study study = named(request.study());
    return request
        .target()
        .map(target -> target.reach(study, request, listener))
        .orElseGet(() -> Engine.run(study, request, listener));
  }
}
