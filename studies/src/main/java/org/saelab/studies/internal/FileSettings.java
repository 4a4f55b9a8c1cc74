package org.saelab.studies.internal;

import java.util.ArrayList;
import java.util.List;
import org.saelab.studies.settings.Setting;

/** The settings that methods list, but that act on the reading and writing of a user's file. */
public final class FileSettings {
  /** The q of the screening. */
  public static final Setting<Double> FDR =
      Setting.number("fdr", "0.1", 0, 0.5, "false discovery rate q at which domains are flagged");

  /** The terms of the model of the variances. */
  public static final Setting<String> VARIANCE_COVARIATES =
      Setting.text("variance_covariates", "", "covariates of the variances, as in --covariates");

  private static final List<Setting<?>> ALL = List.of(FDR, VARIANCE_COVARIATES);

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
