package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.survey.generator.BuiltInGenerators;
import org.saelab.studies.survey.generator.CorrelatedAreas;
import org.saelab.studies.survey.settings.SurveySettings;

/**
 * A study of one's own. As "census" it samples a user's file, and as "custom" it takes its
 * population from a generator.
 */
public final class SurveyStudy extends StudyDefinition {
  /** The name of the study of a generator. */
  public static final String CUSTOM = "custom";

  private static final String CENSUS = "census";

  /** What a request gives, by key; blank for what has no one value as text. */
  private final Map<String, String> given;

  private SurveyStudy(String name, Map<String, String> given) {
    super(
        name,
        name.equals(CENSUS)
            ? "The Fay-Herriot models on samples from your own census file"
            : "A study of your own generator, design and targets",
        /* defaultReplicates= */ 200,
        /* largestBlock= */ 16);
    this.given = given;
  }

  /** Returns the study of a census file. */
  public static SurveyStudy census() {
    return new SurveyStudy(CENSUS, Map.of());
  }

  /** Returns the study of a generator. */
  public static SurveyStudy custom() {
    return new SurveyStudy(CUSTOM, Map.of());
  }

  /** Returns the names of the built-in generators. */
  public static List<String> generators() {
    return BuiltInGenerators.NAMES;
  }

  @Override
  public StudyDefinition configured(Map<String, String> values) {
    return new SurveyStudy(name(), Map.copyOf(values));
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> all =
        new ArrayList<>(
            isCensus()
                ? List.of(SurveySettings.DATA)
                : List.of(
                    BuiltInGenerators.GENERATOR,
                    SurveySettings.GENERATOR_FILE,
                    SurveySettings.REDRAW));
    all.addAll(SurveySettings.SHARED);
    all.addAll(isCensus() ? GaussianSettings.FAY_HERRIOT : BuiltInGenerators.SETTINGS);
    if (!isCensus()) {
      all.addAll(List.of(SurveySettings.RESAMPLE, SurveySettings.PERIOD));
    }
    all.add(SurveySettings.RELIABLE_CV);
    all.addAll(List.of(SurveySettings.NEIGHBOURS, SurveySettings.MAP_KEY, Textbook.SETTING));
    for (String key : new TreeSet<>(given.keySet())) {
      if (key.startsWith(SurveySettings.TARGET_FILE)) {
        all.add(SurveySettings.targetFile(key.substring(SurveySettings.TARGET_FILE.length())));
      }
    }
    return all;
  }

  @Override
  public List<StudyEstimator> estimators() {
    List<StudyEstimator> all =
        new ArrayList<>(
            List.of(StudyEstimator.method("direct", "Each target of the weighted sample")));
    all.addAll(
        isCensus()
            ? StudyEstimator.methods("fh-eblup", "fh", "fh-v", "fhs", "fhsc")
            : StudyEstimator.methods("fh-eblup"));
    return all;
  }

  @Override
  public List<Offer> offers() {
    Set<Need<?>> parts = new HashSet<>();
    if (given.isEmpty() || !isAreaLevel()) {
      parts.addAll(Set.of(Need.UNITS, Need.POPULATION, Need.MICRODATA));
    }
    if (Targets.areLinear(given.getOrDefault(SurveySettings.TARGETS.key(), ""))) {
      parts.add(Need.COVARIANCES);
    }
    String description =
        "each domain's direct estimate, regressed on the auxiliary columns; the groups are those of"
            + " the setting group, or else one";
    if (has(SurveySettings.NEIGHBOURS)
        || given
            .getOrDefault(BuiltInGenerators.GENERATOR.key(), "")
            .equals(BuiltInGenerators.AREA_LEVEL)) {
      parts.add(Need.NEIGHBOURS);
    }
    if (isAreaLevel() && (has(SurveySettings.PERIOD) || has(CorrelatedAreas.PERIODS))) {
      parts.add(Need.PERIODS);
    }
    if (isAreaLevel()
        ? has(SurveySettings.GENERATOR_FILE)
        : given.getOrDefault(SurveySettings.TARGETS.key(), "").matches(".*(mean|headcount).*")) {
      parts.add(Need.PROPORTIONS);
    }
    return AreaPanel.offers(parts, description);
  }

  private boolean has(Setting<?> setting) {
    return given.containsKey(setting.key()) || given.containsKey(ParameterKeys.key(setting.key()));
  }

  @Override
  public boolean usesParameters() {
    return true;
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    SurveyTrials trials =
        new SurveyTrials(settings, inputs, setting -> "".equals(given.get(setting.key())));
    if (isCensus()) {
      return trials.ofCensus();
    }
    String generator = settings.get(BuiltInGenerators.GENERATOR);
    if (BuiltInGenerators.NAMES.contains(generator)
        && BuiltInGenerators.givesAreas(generator) != isAreaLevel()) {
      throw new InputException(
          isAreaLevel()
              ? "the generator "
                  + generator
                  + " gives units, so the study needs a design, such as {name: per-domain, n: 5}."
              : "the generator "
                  + generator
                  + " gives each domain's direct estimate, so the study takes no design.");
    }
    return isAreaLevel() ? trials.ofGeneratedAreas() : trials.ofGeneratedUnits();
  }

  private boolean isCensus() {
    return name().equals(CENSUS);
  }

  private boolean isAreaLevel() {
    return !isCensus()
        && Stream.of(SurveySettings.DESIGN, SurveySettings.DESIGN_FILE, SurveySettings.N)
            .noneMatch(setting -> given.containsKey(setting.key()));
  }
}
