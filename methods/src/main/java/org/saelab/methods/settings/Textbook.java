package org.saelab.methods.settings;

import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * The setting that turns a method's defaults off. A default is chosen by simulation, to be right on
 * real samples. With textbook=yes the method is as its paper prints it.
 */
public final class Textbook {
  public static final String KEY = "textbook";

  /** The change that turns it on. */
  public static final Map<String, String> ON = Map.of(KEY, "yes");

  /** The setting of every built-in method, and of a user's study. */
  public static final Setting<String> SETTING =
      Setting.choice(KEY, "whether the estimator is as its paper prints it", "no", "yes");

  /** The setting of a study that repeats a paper. */
  public static final Setting<String> OF_PAPERS = SETTING.withDefault("yes");

  /** By key, the value that the default of a study's setting stands for under textbook=yes. */
  private static final Map<String, String> PRINTED = Map.of("variances", "given");

  /** By key, what a best predictor's blank setting stands for under textbook=yes. */
  public static final Map<String, String> PRINTED_SCALE = Map.of("transform", "log", "shift", "0");

  private Textbook() {}

  /** Tells whether some settings ask for the printed form. Those that lack the key do not. */
  public static boolean isOn(Settings settings) {
    return isOn(settings.texts());
  }

  private static boolean isOn(Map<String, String> values) {
    return "yes".equals(values.get(KEY));
  }

  /**
   * Returns what takes the message on input that would give a wrong figure. It refuses the input,
   * but under textbook=yes it only warns, so that the figures of earlier folders can be repeated.
   */
  public static Consumer<String> refusals(boolean isOn, Consumer<String> warnings) {
    return message -> {
      if (!isOn) {
        throw new InputException(message);
      }
      warnings.accept(message);
    };
  }

  /** Tells whether a key is this setting's, bare or after an estimator's name. */
  public static boolean isKey(String key) {
    return key.equals(KEY) || key.endsWith("." + KEY);
  }

  /** Tells whether any of some keys is this setting's. */
  public static boolean isAmong(Collection<String> keys) {
    return keys.stream().anyMatch(Textbook::isKey);
  }

  /**
   * Returns what a value of a key means in a run, so that a default and the printed choice that it
   * stands for count as one.
   *
   * @param run the run's settings, which say whether textbook is on
   */
  public static String meaning(Map<String, String> run, String key, String value) {
    boolean isLeftOpen = value.isEmpty() || value.equals("auto");
    return isLeftOpen && isOn(run) ? PRINTED.getOrDefault(key, value) : value;
  }
}
