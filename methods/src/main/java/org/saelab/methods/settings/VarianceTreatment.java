package org.saelab.methods.settings;

import java.util.Locale;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** What an area-level method does with the sampling variances before it takes them as known. */
public enum VarianceTreatment {
  /** Each is smoothed as far as its sample leaves it noisy. */
  AUTO,
  /** They are used as they stand. */
  GIVEN,
  /** Each is replaced by the fitted variance function. */
  SMOOTHED;

  /** A method that lists this setting has its variances treated before it sees them. */
  public static final Setting<String> SETTING =
      Setting.choice(
          "variances",
          "whether the variances are smoothed as far as n or df leaves them noisy, not at all, or"
              + " wholly",
          "auto",
          "given",
          "smoothed");

  /**
   * Returns the treatment that some settings ask for. Under textbook=yes, and where fh-v is asked
   * for its posterior smoothing, auto leaves the variances to the method.
   */
  public static VarianceTreatment of(Settings settings) {
    String text = settings.texts().getOrDefault(SETTING.key(), "given");
    VarianceTreatment asked = valueOf(text.toUpperCase(Locale.ROOT));
    boolean isLeftToMethod =
        Textbook.isOn(settings)
            || "posterior".equals(settings.texts().get(GaussianSettings.SMOOTHING.key()));
    return asked == AUTO && isLeftToMethod ? GIVEN : asked;
  }
}
