package org.saelab.methods.settings;

import java.util.List;
import java.util.function.Predicate;
import org.saelab.studies.settings.Setting;

/** The settings that choose an area-level method's MSE and intervals. */
public final class ErrorSettings {
  public static final String ANALYTIC = "analytic";
  public static final String JACKKNIFE = "jackknife";
  public static final String BOOTSTRAP = "bootstrap";

  /** The MSE of a method that has all three, and takes the analytic one unless it is told. */
  public static final Setting<String> MSE = mse(ANALYTIC, JACKKNIFE, BOOTSTRAP);

  public static final Setting<String> INTERVAL =
      Setting.choice(
          "interval",
          "whether intervals come from the MSE or from a bootstrap",
          "normal",
          BOOTSTRAP);

  /** The number of replicates, for a method that runs a bootstrap unless it is told not to. */
  public static final Setting<Integer> REPLICATES = replicates("replicates of the bootstrap");

  /** The number of replicates, for a method that runs a bootstrap only if it is told to. */
  public static final Setting<Integer> REPLICATES_ON_REQUEST =
      replicates("replicates for mse=bootstrap and interval=bootstrap");

  private ErrorSettings() {}

  /**
   * Returns the setting mse with some choices, the first of which is the method's usual one. The
   * default is blank, so that one bare key can set methods whose usual MSEs differ.
   */
  public static Setting<String> mse(String... choices) {
    return Setting.choice("mse", "estimator of the MSE; blank for " + choices[0], choices)
        .withDefault("");
  }

  private static Setting<Integer> replicates(String description) {
    return Setting.whole(BOOTSTRAP, "200", 0, 1_000_000, description);
  }

  /**
   * Tells whether a setting is the number of replicates of a bootstrap that nothing can have asked
   * for. A bare key in a study passes over such a setting, as it is meant for other methods.
   *
   * @param isGiven tells whether the method has been given a key
   */
  public static boolean isIdle(Setting<?> setting, Predicate<String> isGiven) {
    return setting.equals(REPLICATES_ON_REQUEST)
        && List.of(MSE.key(), INTERVAL.key()).stream().noneMatch(isGiven);
  }
}
