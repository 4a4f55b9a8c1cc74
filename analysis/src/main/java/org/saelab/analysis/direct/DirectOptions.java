package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.JobResult;
import org.saelab.core.text.Numbers;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * What the direct command may be asked beyond a {@link DirectRequest}. Each method returns a
 * changed copy.
 */
public final class DirectOptions {
  /** A textbook that is not given is blank, which leaves it to the folder. */
  private static final List<Setting<?>> SETTINGS =
      List.of(FileSettings.LINE, Textbook.SETTING.withDefault(""));

  /** No further option, and all cores. */
  public static final DirectOptions DEFAULT =
      new DirectOptions(null, false, List.of(), 0, null, Settings.of(SETTINGS));

  private final @Nullable String probability;
  private final boolean hasFactors;
  private final List<Double> quantiles;
  private final int threads;
  private final Settings settings;
  private final @Nullable CalibrationRequest calibration;

  private DirectOptions(
      @Nullable String probability,
      boolean hasFactors,
      List<Double> quantiles,
      int threads,
      @Nullable CalibrationRequest calibration,
      Settings settings) {
    this.settings = settings;
    this.calibration = calibration;
    this.probability = probability;
    this.hasFactors = hasFactors;
    this.quantiles = List.copyOf(quantiles);
    this.threads = threads;
  }

  /**
   * Names the column of inclusion probabilities. Rows with probability 1 add no variance. If the
   * request's weight is blank, the weights are the probabilities' inverses.
   */
  public DirectOptions probability(@Nullable String column) {
    return new DirectOptions(column, hasFactors, quantiles, threads, calibration, settings);
  }

  /** Says whether the replicate columns hold factors that multiply the weight. */
  public DirectOptions replicateFactors(boolean areFactors) {
    return new DirectOptions(probability, areFactors, quantiles, threads, calibration, settings);
  }

  /** Sets the probabilities of the quantiles; none gives the median. */
  public DirectOptions quantiles(List<Double> probabilities) {
    for (double q : probabilities) {
      if (!(q > 0 && q < 1)) {
        throw new InputException(
            "--quantiles takes numbers between 0 and 1, such as 0.1,0.5, not "
                + Numbers.full(q)
                + ".");
      }
    }
    if (Set.copyOf(probabilities).size() < probabilities.size() || probabilities.size() > 100) {
      throw new InputException("--quantiles takes up to 100 numbers, each of them once.");
    }
    return new DirectOptions(
        probability, hasFactors, probabilities, threads, calibration, settings);
  }

  /** Sets the threads that read the file. Results do not depend on them. */
  public DirectOptions threads(int count) {
    if (count < 1) {
      throw new InputException("--threads must be at least 1, not " + count + ".");
    }
    return new DirectOptions(probability, hasFactors, quantiles, count, calibration, settings);
  }

  /**
   * Has the weights calibrated to known totals.
   *
   * @param totals a table with the columns variable, level and total
   * @param method linear, raking or logit
   * @param bounds for logit, the least and the greatest ratio of a new weight to the old; otherwise
   *     empty
   */
  public DirectOptions calibrate(Path totals, String method, List<Double> bounds) {
    return new DirectOptions(
        probability,
        hasFactors,
        quantiles,
        threads,
        CalibrationRequest.of(totals, method, bounds),
        settings);
  }

  /** Sets textbook or the poverty line. A key may have "direct." before it. */
  public DirectOptions set(String key, String value) {
    return new DirectOptions(
        probability,
        hasFactors,
        quantiles,
        threads,
        calibration,
        settings.with(Map.of(key.replaceFirst("^direct\\.", ""), value)));
  }

  /** Tells whether the figures are to be the textbook's, with normal intervals. */
  boolean isTextbook() {
    return Textbook.isOn(settings);
  }

  boolean namesTextbook() {
    return !settings.isDefault(Textbook.KEY);
  }

  Optional<Double> line() {
    return settings.find(FileSettings.LINE);
  }

  @Nullable CalibrationRequest calibration() {
    return calibration;
  }

  @Nullable String probabilityColumn() {
    return probability;
  }

  boolean hasFactors() {
    return hasFactors;
  }

  List<Double> probabilities() {
    return quantiles;
  }

  int threadCount() {
    int cores = Runtime.getRuntime().availableProcessors();
    return threads == 0 ? cores : Math.min(threads, 4 * cores);
  }

  /** Returns the options that affect the results, as they would be typed. */
  List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (probability != null) {
      flags.add("--probability=" + probability);
    }
    if (hasFactors) {
      flags.add("--replicate-factors");
    }
    quantiles.forEach(q -> flags.add("--quantiles=" + Numbers.full(q)));
    line().ifPresent(line -> flags.add("--set=line=" + Numbers.full(line)));
    if (calibration != null) {
      flags.addAll(calibration.flags());
    }
    flags.add(isTextbook() ? JobResult.TEXTBOOK_FLAG : "--set=textbook=no");
    return flags;
  }
}
