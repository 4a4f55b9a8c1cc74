package org.saelab.studies.papers.deviation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.population.InputException;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * Gershunskaya and Savitsky's section 3: monthly employment ratios, fitted by industry and chained.
 */
public final class CesStudy extends StudyDefinition {
  static final Setting<String> NOISE =
      Setting.choice(
          "noise",
          "t noise on the true ratios, or a sample of generated establishments",
          "t",
          "sample");
  static final Setting<Double> NOISE_SCALE =
      Setting.number(
          "noise_scale", "1.5", 1e-6, 100, "sd of the t noise times the square root of employment");
  static final Setting<Double> RESPONSE =
      Setting.number(
          "response_rate", "0.9", 0.1, 1, "chance that a sampled establishment reports in a month");
  static final Setting<Integer> MOST_DRAWS =
      Setting.whole(
          "most_draws",
          "10000",
          1000,
          1_000_000,
          "cap on the draws of each of a replicate's 200 fits");
  private static final Setting<Path> DATA =
      Setting.path(
          "data", "file of real series, with columns area_fips, industry_code and emp_YYYY_MM");
  private static final Setting<Double> SIZE =
      Setting.number(
          "domain_share", "1", 0.01, 10, "generated domains, as a multiple of the paper's");
  private static final Setting<Integer> POPULATION_SEED =
      PaperSettings.populationSeed("generated series");

  public CesStudy() {
    super(
        "ces",
        "Monthly change in employment by industry (Gershunskaya and Savitsky, Table 2)",
        /* defaultReplicates= */ 8,
        /* largestBlock= */ 1);
  }

  @Override
  public List<Setting<?>> settings() {
    return PaperSettings.with(
        GaussianSettings.FAY_HERRIOT,
        DATA,
        NOISE,
        NOISE_SCALE,
        RESPONSE,
        SIZE,
        POPULATION_SEED,
        MOST_DRAWS);
  }

  @Override
  public List<StudyEstimator> estimators() {
    return StudyEstimator.methods("direct", "fh-eblup", "fh", "fh-v", "fhs", "fhsc");
  }

  @Override
  public List<Offer> offers() {
    return List.of(CesSimulator.OFFER);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    Optional<Path> data = settings.find(DATA);
    List<String> unused = settings.changed(List.of(NOISE, SIZE, POPULATION_SEED));
    if (data.isPresent() && !unused.isEmpty()) {
      throw new InputException(
          unused.get(0) + " is for generated series, and cannot be used with data.");
    }
    EmploymentSeries series =
        inputs.once(
            "series" + settings.changed(List.of(SIZE, POPULATION_SEED)),
            EmploymentSeries.class,
            () ->
                data.isPresent()
                    ? EmploymentSeries.read(data.get(), inputs.reader())
                    : generate(settings));
    CesRows rows = new CesRows(series);
    return new Trial<>(new CesSimulator(rows, settings), rows.scorecard(), new CesDisplay(rows));
  }

  private static EmploymentSeries generate(Settings settings) {
    Streams fixed = new Streams(settings.get(POPULATION_SEED), "", 0);
    return EmploymentSeries.generate(settings.get(SIZE), fixed.shared("series"));
  }
}
