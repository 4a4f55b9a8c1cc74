package org.saelab.studies.census;

import java.util.List;
import org.saelab.studies.engine.Entrant;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.Study;
import org.saelab.studies.engine.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.SurveyStudy;

/**
 * Draws samples from a user's census, whose domain means or totals are the truth.
 *
 * @see SurveyStudy
 */
@SuppressWarnings("deprecation")
public final class CensusStudy implements Study {
  private final SurveyStudy survey = new SurveyStudy();

  @Override
  public String name() {
    return survey.name();
  }

  @Override
  public String description() {
    return survey.description();
  }

  @Override
  public List<Setting<?>> settings() {
    return survey.settings();
  }

  @Override
  public int defaultReplicates() {
    return survey.defaultReplicates();
  }

  @Override
  public int largestBlock() {
    return survey.largestBlock();
  }

  @Override
  public List<Entrant> estimators() {
    return survey.estimators();
  }

  @Override
  public List<Offer> offers() {
    return survey.offers();
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    return survey.plan(settings, inputs);
  }
}
