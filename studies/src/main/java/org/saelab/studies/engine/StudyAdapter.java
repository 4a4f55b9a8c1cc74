package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;

/** A study that implements only {@link Study}. It offers the tables of its questions. */
@SuppressWarnings("deprecation")
final class StudyAdapter extends StudyDefinition {
  private final Study study;

  private StudyAdapter(Study study) {
    this.study = study;
  }

  static StudyDefinition of(Study study) {
    return study instanceof StudyDefinition definition ? definition : new StudyAdapter(study);
  }

  @Override
  public String name() {
    return study.name();
  }

  @Override
  public String description() {
    return study.description();
  }

  @Override
  public List<Setting<?>> settings() {
    return study.settings();
  }

  @Override
  public int defaultReplicates() {
    return study.defaultReplicates();
  }

  @Override
  public int largestBlock() {
    return study.largestBlock();
  }

  @Override
  public Map<String, List<String>> grid() {
    return study.grid();
  }

  @Override
  public List<Entrant> estimators() {
    return List.of();
  }

  @Override
  public List<Offer> offers() {
    return List.of(
        new Offer("areas", Set.of(Need.AREAS, Need.UNITS), "the tables of its questions"));
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    return ExperimentAsTrial.of(study.prepare(settings, inputs));
  }
}
