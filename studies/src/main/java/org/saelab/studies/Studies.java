package org.saelab.studies;

import java.util.ArrayList;
import java.util.List;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.population.InputException;
import org.saelab.studies.compare.ThinningStudy;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.papers.MolinaRaoStudy;
import org.saelab.studies.papers.aspep.AspepStudy;
import org.saelab.studies.papers.aspep.BayesStudy;
import org.saelab.studies.papers.deviation.CesStudy;
import org.saelab.studies.papers.deviation.DeviationStudy;
import org.saelab.studies.papers.jolts.JoltsStudy;
import org.saelab.studies.papers.jolts.MonthlyStudy;
import org.saelab.studies.papers.ncs.NcsStudy;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.run.RunJob;
import org.saelab.studies.run.RunResult;
import org.saelab.studies.survey.SurveyStudy;

/** The built-in studies, and the way to run one. */
public final class Studies {
  private Studies() {}

  /** Returns the papers' studies. */
  public static List<StudyDefinition> definitions() {
    return List.of(
        new JoltsStudy(),
        new MonthlyStudy(),
        new AspepStudy(),
        new BayesStudy(),
        new DeviationStudy(),
        new CesStudy(),
        new NcsStudy(),
        new MolinaRaoStudy());
  }

  /**
   * Returns one of the papers' studies, "census" for a user's census file, or "custom" for a user's
   * generator.
   */
  public static StudyDefinition definition(String name) {
    List<StudyDefinition> all = new ArrayList<>(definitions());
    all.add(SurveyStudy.census());
    all.add(SurveyStudy.custom());
    all.add(new ThinningStudy());
    for (StudyDefinition study : all) {
      if (study.name().equalsIgnoreCase(name)) {
        return study;
      }
    }
    throw InputException.unknown(
        "study", name, definitions().stream().map(StudyDefinition::name).toList());
  }

  /** Runs, resumes or extends a study. */
  public static RunResult run(RunRequest builder, Listener listener) {
    StudyRequest request = Options.with(builder.build(), "out", builder.folder());
    return RunJob.run(definition(request.study()), request, builder.attachments(), listener);
  }

  /** Answers the command run, whose study may be a file. */
  public static Answer answer(StudyRequest typed, Listener listener) {
    RunRequest builder = RunRequest.of(typed);
    for (String key : typed.grid().keySet()) {
      if (typed.set().containsKey(key)) {
        listener.warn("--set " + key + " has no effect, as --grid varies it.");
      }
    }
    StudyRequest request = builder.build();
    return RunJob.answer(definition(request.study()), request, builder.attachments(), listener);
  }
}
