package org.saelab.studies.compare;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.estimators.area.Thinning;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.survey.AreaPanel;
import org.saelab.studies.survey.settings.SurveySettings;

/**
 * The study behind {@code saelab compare}: it scores methods on one real file, by {@link Thinning}.
 */
public final class ThinningStudy extends StudyDefinition {
  static final String NAME = "compare";

  private final Set<String> given;

  public ThinningStudy() {
    this(Set.of());
  }

  private ThinningStudy(Set<String> given) {
    super(
        NAME,
        "Which method to trust on a file of direct estimates, by data thinning",
        /* defaultReplicates= */ 50,
        /* largestBlock= */ 4);
    this.given = given;
  }

  @Override
  public StudyDefinition configured(Map<String, String> values) {
    return new ThinningStudy(Set.copyOf(values.keySet()));
  }

  @Override
  public List<Setting<?>> settings() {
    return ThinningSettings.all();
  }

  @Override
  public List<StudyEstimator> estimators() {
    return StudyEstimator.methods("direct", "fh-eblup");
  }

  @Override
  public List<Offer> offers() {
    Set<Need<?>> extras = new HashSet<>(Set.of(Need.PERIODS));
    if (given.isEmpty() || given.contains(SurveySettings.NEIGHBOURS.key())) {
      extras.add(Need.NEIGHBOURS);
    }
    return AreaPanel.offers(extras, "one part of each split direct estimate, with the covariates");
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    ThinnedFile file = new ThinnedFile(settings, inputs.reader());
    // The file's parts are read when first asked for, which must come before threads share it.
    file.simulate(new Streams(inputs.seed(), "", 1));
    ThinningScorecard scorecard = new ThinningScorecard(file);
    return new Trial<>(file, scorecard.scorecard(), new ThinningDisplay(scorecard, file, settings));
  }
}
