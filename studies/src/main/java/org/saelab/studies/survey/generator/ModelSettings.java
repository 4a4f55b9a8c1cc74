package org.saelab.studies.survey.generator;

import java.util.List;
import java.util.Locale;
import org.saelab.population.InputException;
import org.saelab.population.model.DomainPattern;
import org.saelab.population.model.ErrorLaw;
import org.saelab.population.model.LinearMixedModel;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The settings that the generators area-level and nested-error share, and what they describe. */
final class ModelSettings {
  private static final String[] LAWS = {"normal", "t", "skewed", "contaminated"};

  static final Setting<Integer> DOMAINS =
      Setting.whole("domains", "50", 1, 100_000, "number of domains");
  private static final Setting<Double> INTERCEPT =
      Setting.number("intercept", "0", -1e9, 1e9, "the regression's intercept");
  private static final Setting<Double> SLOPE =
      Setting.number("slope", "1", -1e9, 1e9, "the coefficient of x");
  private static final Setting<Double> CURVATURE =
      Setting.number("curvature", "0", -1e9, 1e9, "the coefficient of a domain's centred x²");
  private static final Setting<Double> X_MEAN =
      Setting.number("x_mean", "0", -1e9, 1e9, "the mean of x");
  private static final Setting<Double> MODEL_SD =
      Setting.number("model_sd", "1", 0, 1e9, "sd of the domain effects");
  private static final Setting<Double> ERROR_SD =
      Setting.number("error_sd", "1", 0, 1e9, "sd of the sampling errors, or of the units' errors");
  private static final Setting<Double> LAST_ERROR_SD =
      Setting.number(
          "last_error_sd",
          "",
          1e-9,
          1e9,
          "that of the last domain; the others lie in equal ratios");
  private static final Setting<Double> ERROR_SPREAD =
      Setting.number(
          "error_spread", "0", 0, 3, "sd of the log of a random factor of each domain's error sd");
  private static final Setting<String> EFFECTS =
      Setting.choice("effects", "distribution of the domain effects", LAWS);
  private static final Setting<String> ERRORS =
      Setting.choice("errors", "distribution of the errors", LAWS);
  private static final Setting<Double> DEGREES =
      Setting.number("df", "3", 0.1, 1e6, "degrees of freedom of t, and of the χ² that is skewed");
  private static final Setting<Double> OUTLIER_SHARE =
      Setting.number("outlier_share", "0.05", 0, 1, "share of outliers where contaminated");
  private static final Setting<Double> OUTLIER_SCALE =
      Setting.number("outlier_scale", "5", 0, 1e6, "their sd, as a multiple of the others'");

  static final List<Setting<?>> OF_ERRORS = List.of(ERROR_SD, LAST_ERROR_SD, ERROR_SPREAD, ERRORS);
  static final List<Setting<?>> ALL =
      List.of(
          DOMAINS,
          INTERCEPT,
          SLOPE,
          CURVATURE,
          X_MEAN,
          MODEL_SD,
          ERROR_SD,
          LAST_ERROR_SD,
          ERROR_SPREAD,
          EFFECTS,
          ERRORS,
          DEGREES,
          OUTLIER_SHARE,
          OUTLIER_SCALE);

  private ModelSettings() {}

  static LinearMixedModel model(Settings settings) {
    return new LinearMixedModel(
        settings.get(INTERCEPT),
        settings.get(SLOPE),
        settings.get(CURVATURE),
        settings.get(X_MEAN),
        settings.get(MODEL_SD),
        law(settings, EFFECTS));
  }

  static ErrorLaw errors(Settings settings) {
    return law(settings, ERRORS);
  }

  /** Returns each domain's error sd. */
  static double[] errorSds(Settings settings, int domains, Streams population) {
    double first = settings.get(ERROR_SD);
    double last = settings.find(LAST_ERROR_SD).orElse(first);
    if (first == 0 && last > 0) {
      throw new InputException(
          "last_error_sd needs an error_sd above 0, as the sds between them lie in equal ratios.");
    }
    return DomainPattern.scattered(
        DomainPattern.geometric(first, last, domains),
        settings.get(ERROR_SPREAD),
        population.shared("error sds"));
  }

  private static ErrorLaw law(Settings settings, Setting<String> choice) {
    ErrorLaw.Shape shape = ErrorLaw.Shape.valueOf(settings.get(choice).toUpperCase(Locale.ROOT));
    if (shape == ErrorLaw.Shape.T && settings.get(DEGREES) <= 2) {
      throw new InputException(
          "t " + choice.key() + " need df above 2, so that they have a variance.");
    }
    return new ErrorLaw(
        shape, settings.get(DEGREES), settings.get(OUTLIER_SHARE), settings.get(OUTLIER_SCALE));
  }
}
