package org.saelab.studies.definition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.studies.Studies;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/** What a study gives a method in its first replicate, where that is one problem. */
public record FirstProblem(Assignment assignment) {
  public static FirstProblem of(String name, SmallAreaMethod method) {
    StudyDefinition study = Studies.definition(name);
    Settings settings = Settings.of(study.settings()).with(SmallStudies.all().get(name));
    Inputs inputs = new Inputs(TableReader.of(ReadOptions.DETECT, warning -> {}), 1, 1);
    Offer offer = Offer.meeting(method.needs(), study).orElseThrow();
    return of(study.plan(settings, inputs).simulator(), offer);
  }

  private static <D> FirstProblem of(Simulator<D> simulator, Offer offer) {
    Assignment assignment =
        simulator.assign(simulator.simulate(new Streams(1, "", 1)).data(), offer);
    assertThat(assignment.parts()).hasSize(1);
    return new FirstProblem(assignment);
  }

  public Problem problem() {
    return assignment.parts().get(0).problem();
  }

  /** Turns answers to the problem into the study's scored rows. */
  public Estimates scored(Estimates answers) {
    List<int[]> places = List.of(assignment.parts().get(0).places());
    return assignment.complete(Estimates.gather(assignment.answers(), places, List.of(answers)));
  }
}
