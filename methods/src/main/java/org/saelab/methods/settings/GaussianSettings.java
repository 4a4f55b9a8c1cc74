package org.saelab.methods.settings;

import java.util.List;
import java.util.Locale;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.grouped.GroupedModel;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The settings that the Gaussian models have, in studies and on a user's file alike. */
public final class GaussianSettings {
  /** FHS's a. */
  public static final Setting<Double> SHAPE =
      Setting.number(
          "a", "", 1e-6, 1e9, "fix a, the weight of the variance estimates; estimated if not set");

  /** FHSC's K. */
  public static final Setting<Integer> CLUSTERS =
      Setting.whole("clusters", "10", 2, 100, "the most clusters, K");

  /** How FH-V smooths. */
  public static final Setting<String> SMOOTHING =
      Setting.choice(
          "smoothing",
          "what fh-v plugs in: a fitted variance function, or each variance's posterior mean",
          "function",
          "posterior");

  /** Which p-values flag domains. If it is not set, {@link Textbook} decides. */
  public static final Setting<String> SCREENING =
      Setting.choice(
              "screening",
              "how domains are flagged; if not set, leave-one-out, or predictive with textbook=yes",
              "predictive",
              "leave-one-out")
          .withDefault("");

  /** The settings of the four Bayesian Fay-Herriot models. */
  public static final List<Setting<?>> FAY_HERRIOT = List.of(SHAPE, CLUSTERS, SMOOTHING);

  /** The degrees of freedom of model errors. */
  public static final Setting<Double> MODEL_DEGREES =
      Setting.number(
          "model_df", "", 1, 1000, "degrees of freedom of t model errors; normal if not set");

  /** The degrees of freedom of sampling errors. */
  public static final Setting<Double> SAMPLING_DEGREES =
      Setting.number(
          "sampling_df", "", 1, 1000, "degrees of freedom of t sampling errors; normal if not set");

  private static final Setting<Double> MOST_SD =
      Setting.number(
          "sigma_max", "100", 1e-3, 1e6, "upper limit of the uniform prior on each group's σ");
  private static final Setting<Double> COEFFICIENT_SD =
      Setting.number("beta_sd", "10", 1e-3, 1e6, "prior sd of the coefficients, or of their mean");

  /** The settings of the four grouped models. */
  public static final List<Setting<?>> GROUPED =
      List.of(MOST_SD, COEFFICIENT_SD, MODEL_DEGREES, SAMPLING_DEGREES);

  /**
   * The names of the grouped models; those with "cor" have correlated errors, and those with "m"
   * are multilevel.
   */
  public static final List<String> GROUPED_NAMES = List.of("fh-by-group", "fhcor", "mfh", "mfhcor");

  private GaussianSettings() {}

  public static FayHerriotModel.Options fayHerriot(
      Settings settings, boolean scaled, boolean exponentiated) {
    return new FayHerriotModel.Options(
        scaled,
        exponentiated,
        settings.find(SHAPE).orElse(Double.NaN),
        settings.get(CLUSTERS),
        settings.get(SMOOTHING).equals("posterior"),
        leavesOneOut(settings),
        variancePrior(settings, scaled));
  }

  public static GroupedModel.Options grouped(
      Settings settings, String name, boolean scaled, boolean exponentiated) {
    return new GroupedModel.Options(
        name.startsWith("m"),
        scaled,
        exponentiated,
        settings.get(MOST_SD),
        settings.get(COEFFICIENT_SD),
        settings.find(MODEL_DEGREES).orElse(Double.POSITIVE_INFINITY),
        settings.find(SAMPLING_DEGREES).orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the prior of a model variance. The flat one is made for standardised data. */
  public static ModelVariancePrior variancePrior(Settings settings, boolean scaled) {
    return scaled && !Textbook.isOn(settings)
        ? ModelVariancePrior.FLAT
        : ModelVariancePrior.PRINTED;
  }

  public static boolean leavesOneOut(Settings settings) {
    return settings.find(SCREENING).map("leave-one-out"::equals).orElse(!Textbook.isOn(settings));
  }

  public static String name(FayHerriotModel.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
