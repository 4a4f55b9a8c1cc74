package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.population.InputException;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * Gershunskaya and Savitsky's sections 4 and 5: 100 domains, five of which deviate from the
 * regression.
 */
public final class DeviationStudy extends StudyDefinition {
  static final Setting<Double> B =
      Setting.number("b", "0.5", 1e-6, 1e6, "mean of the true sampling variances");
  static final Setting<Double> LAMBDA =
      Setting.number("lambda", "8", 0.01, 1e6, "how alike they are: σ² ~ IG(λ + 1, λ b)");
  static final Setting<Integer> DOMAINS =
      Setting.whole("domains", "100", 5, 100_000, "number of domains");
  static final Setting<Integer> DEVIATING =
      Setting.whole("deviating", "5", 0, 100_000, "how many of them deviate");
  static final Setting<Double> MU = Setting.number("mu", "3", -1e6, 1e6, "their deviation");
  static final Setting<String> PRIORS =
      Setting.choice("priors", "priors as printed, or on standardised data", "published", "scaled");
  private static final Setting<Double> LEAST_X =
      Setting.number("x_min", "5", -1e6, 1e6, "lower end of the covariate");
  private static final Setting<Double> MOST_X =
      Setting.number("x_max", "10", -1e6, 1e6, "upper end of the covariate");
  private static final Setting<Double> SLOPE =
      Setting.number("beta", "1", -1e6, 1e6, "its coefficient");
  private static final Setting<Double> MODEL_SD =
      Setting.number("model_sd", "1", 0, 1e6, "sd of the domain effects");
  private static final Setting<Double> VARIANCE_SHAPE =
      Setting.number("variance_shape", "3", 0.1, 1e6, "gamma shape of a variance estimate");

  public DeviationStudy() {
    super(
        "deviation",
        "Fay-Herriot models and screening (Gershunskaya and Savitsky, Tables 3-8)",
        /* defaultReplicates= */ 100,
        /* largestBlock= */ 16);
  }

  @Override
  public List<Setting<?>> settings() {
    return PaperSettings.with(
        GaussianSettings.FAY_HERRIOT,
        B,
        LAMBDA,
        DOMAINS,
        DEVIATING,
        MU,
        LEAST_X,
        MOST_X,
        SLOPE,
        MODEL_SD,
        VARIANCE_SHAPE,
        PRIORS,
        GaussianSettings.SCREENING);
  }

  @Override
  public Map<String, List<String>> grid() {
    return new TreeMap<>(
        Map.of(B.key(), List.of("0.5", "1", "1.5"), LAMBDA.key(), List.of("8", "4", "1")));
  }

  @Override
  public List<StudyEstimator> estimators() {
    return StudyEstimator.methods("direct", "fh-eblup", "fh", "fh-v", "fhs", "fhsc");
  }

  @Override
  public List<StudyEstimator> optionalEstimators() {
    List<StudyEstimator> estimators = new ArrayList<>();
    for (FayHerriotModel.Kind kind : FayHerriotModel.Kind.values()) {
      String printed = GaussianSettings.name(kind);
      estimators.add(
          StudyEstimator.variant(printed + "-vb", printed + "-vb", Map.of())
              .reconstructing(printed, "by early-stopped variational Bayes"));
    }
    estimators.add(
        StudyEstimator.variant(
            "fhs-loo", "fhs", Map.of(GaussianSettings.SCREENING.key(), "leave-one-out")));
    return estimators;
  }

  @Override
  public List<Offer> offers() {
    return List.of(DeviationSimulator.OFFER);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    int ordinary = settings.get(DOMAINS) - settings.get(DEVIATING);
    if (ordinary < 0 || settings.get(LEAST_X) >= settings.get(MOST_X)) {
      throw new InputException("deviating must not exceed domains, and x_min must be below x_max.");
    }
    DeviationGenerator generator =
        new DeviationGenerator(
            IntStream.range(0, settings.get(DOMAINS))
                .mapToDouble(d -> d < ordinary ? 0 : settings.get(MU))
                .toArray(),
            new double[] {settings.get(LEAST_X), settings.get(MOST_X)},
            settings.get(SLOPE),
            settings.get(MODEL_SD),
            settings.get(B),
            settings.get(LAMBDA),
            settings.get(VARIANCE_SHAPE));
    List<String> names = new ArrayList<>();
    for (int d = 1; d <= settings.get(DOMAINS); d++) {
      names.add(String.format(Locale.ROOT, "%03d", d));
    }
    List<Setting<?>> fixedByPaper = new ArrayList<>(settings());
    fixedByPaper.removeAll(List.of(B, LAMBDA, GaussianSettings.SCREENING));
    return new Trial<>(
        new DeviationSimulator(generator, names, settings.get(PRIORS).equals("scaled")),
        DeviationScorecard.of(
            names, generator.shifts(), settings, Published.changed(settings, fixedByPaper)),
        new DeviationDisplay("mu-" + settings.text(MU.key())));
  }
}
