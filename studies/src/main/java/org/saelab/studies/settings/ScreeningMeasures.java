package org.saelab.studies.settings;

import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.results.measure.Measure;
import org.saelab.studies.internal.measures.ScreeningScores;

/**
 * The measures of Gershunskaya and Savitsky's Tables 5 to 8, for any estimator that gives p-values.
 *
 * @deprecated they are no settings; the deviation study applies them to every method by itself
 */
@Deprecated
public final class ScreeningMeasures {
  /** The false discovery rates, as the measures' names have them. */
  public static final List<String> RATES = ScreeningScores.RATES;

  private ScreeningMeasures() {}

  /** Returns the share flagged, and the MSEs after the flagged estimates are replaced. */
  public static List<Measure> all() {
    return ScreeningScores.measures();
  }

  /** Adds the flags at each rate to estimates that have p-values. */
  public static Estimates flagged(Estimates estimates) {
    return ScreeningScores.flagged(estimates);
  }
}
