package org.saelab.methods.settings;

import java.util.ArrayList;
import java.util.List;
import org.saelab.studies.settings.Setting;

/** The settings that methods list, but that act on the reading and writing of a user's file. */
public final class FileSettings {
  /** The q of the screening. */
  public static final Setting<Double> FDR =
      Setting.number("fdr", "0.1", 0, 0.5, "level q at which domains are flagged");

  /** The terms of the model of the variances. */
  public static final Setting<String> VARIANCE_COVARIATES =
      Setting.text("variance_covariates", "", "covariates of the variances, as in --covariates");

  /** The factor whose levels have a random effect. */
  public static final Setting<String> RANDOM_EFFECT =
      Setting.text(
          "random_effect",
          "",
          "the column of a factor, such as occupation, whose levels get a random effect");

  /** Whether a file's variances of means have the factor n / (n − 1). */
  public static final Setting<String> VARIANCE_FORM =
      Setting.choice(
          "variance_form",
          "whether the variances are from replicate weights or linearisation, or are s² / n",
          "survey",
          "textbook");

  /** The poverty line of a fit to a file. A study has its own. */
  public static final Setting<Double> LINE =
      Setting.number("line", "", -1e15, 1e15, "the poverty line");

  private static final List<Setting<?>> ALL =
      List.of(FDR, VARIANCE_COVARIATES, RANDOM_EFFECT, VARIANCE_FORM, LINE);

  private FileSettings() {}

  /** Returns those of a method's settings that have an effect in a study. */
  public static List<Setting<?>> leftOutOf(List<Setting<?>> settings) {
    List<Setting<?>> others = new ArrayList<>(settings);
    others.removeAll(ALL);
    return others;
  }

  public static boolean hasKey(String key) {
    return ALL.stream().anyMatch(setting -> setting.key().equals(key));
  }
}
