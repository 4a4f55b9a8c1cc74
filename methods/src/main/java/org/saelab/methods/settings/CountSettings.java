package org.saelab.methods.settings;

import java.util.List;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.count.CountPriors;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** The settings that the count models have, in studies and on a user's file alike. */
public final class CountSettings {
  /** What a sampled zero is. */
  public static final Setting<String> ZERO_COUNTS =
      Setting.choice(
          "zero_counts",
          "whether a model takes a sampled zero as data, or as unsampled",
          "keep",
          "drop");

  /** What CS-FV takes as known. If it is not set, {@link Textbook} decides. */
  public static final Setting<String> KNOWN =
      Setting.choice(
              "known",
              "what is taken as known, the variance or the squared CV; if not set, cv2, or v with"
                  + " textbook=yes",
              "v",
              "cv2")
          .withDefault("");

  private static final Setting<Double> PHI_SD =
      Setting.number("phi_sd", "1", 1e-3, 10, "prior sd of φ; for mv, the scale of its prior");
  private static final Setting<Double> TAU_SCALE =
      Setting.number("tau_scale", "1", 1e-3, 100, "scale of the half-t3 prior on τ");
  private static final Setting<Double> BETA_SCALE =
      Setting.number("beta_scale", "1", 1e-3, 100, "scale of the half-t3 prior on the sd of β");
  private static final Setting<Double> GAMMA_SCALE =
      Setting.number("gamma_scale", "1", 1e-3, 10, "scale of the prior on γ, or on its steps");

  private CountSettings() {}

  /** Returns the value that {@link #KNOWN} stands for if it is not set. */
  public static String usuallyKnown(boolean isTextbook) {
    return isTextbook ? "v" : "cv2";
  }

  /** Returns the settings, with the given default for zeros. */
  public static List<Setting<?>> all(String zeros) {
    return List.of(ZERO_COUNTS.withDefault(zeros), PHI_SD, TAU_SCALE, BETA_SCALE, GAMMA_SCALE);
  }

  /**
   * Returns a model as the settings ask for it, given whether its covariates may be standardised.
   */
  public static CountModel model(
      Settings settings, CountModel.Kind kind, CountData data, boolean scaled, boolean checks) {
    CountPriors priors =
        new CountPriors(
            settings.get(PHI_SD),
            settings.get(TAU_SCALE),
            settings.get(BETA_SCALE),
            settings.get(GAMMA_SCALE),
            scaled && !Textbook.isOn(settings));
    return new CountModel(kind, data, priors, settings.get(ZERO_COUNTS).equals("keep"), checks);
  }
}
