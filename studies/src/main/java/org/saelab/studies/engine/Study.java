package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;

/**
 * A study whose scenarios are each one {@link Experiment}. An implementation overrides {@link
 * #prepare}, or else {@link #plan}; each is by default an adapter of the other.
 *
 * @deprecated implement {@link StudyDefinition}, whose studies can take any method
 */
@Deprecated
public interface Study extends StudyDefinition {
  @Override
  String name();

  @Override
  String description();

  @Override
  List<Setting<?>> settings();

  @Override
  int defaultReplicates();

  @Override
  int largestBlock();

  @Override
  default Map<String, List<String>> grid() {
    return Map.of();
  }

  /** Checks a scenario's settings and inputs, and works out all that its replicates share. */
  default Experiment<?> prepare(Settings settings, Inputs inputs) {
    return TrialAsExperiment.of(this, settings, plan(settings, inputs));
  }

  @Override
  default List<Entrant> estimators() {
    return List.of();
  }

  @Override
  default List<Offer> offers() {
    return List.of(
        new Offer("areas", Set.of(Need.AREAS, Need.UNITS), "the tables of the study's questions"));
  }

  @Override
  default Trial<?> plan(Settings settings, Inputs inputs) {
    return ExperimentAsTrial.of(prepare(settings, inputs));
  }
}
