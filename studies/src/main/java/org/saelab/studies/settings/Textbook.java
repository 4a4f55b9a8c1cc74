package org.saelab.studies.settings;

/**
 * The setting that turns a method's defaults off. A default is chosen by simulation, to be right on
 * real samples. With textbook=yes the method is as its paper prints it.
 */
public final class Textbook {
  /** The setting of every built-in method, and of a user's study. */
  public static final Setting<String> SETTING =
      Setting.choice("textbook", "whether the estimator is as its paper prints it", "no", "yes");

  /** The setting of a study that repeats a paper. */
  public static final Setting<String> OF_PAPERS = SETTING.withDefault("yes");

  private Textbook() {}

  /** Tells whether some settings ask for the printed form. Those that lack the key do not. */
  public static boolean isOn(Settings settings) {
    return "yes".equals(settings.texts().get(SETTING.key()));
  }
}
