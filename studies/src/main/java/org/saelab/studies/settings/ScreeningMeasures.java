package org.saelab.studies.settings;

import java.util.ArrayList;
import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;

/**
 * The measures of Gershunskaya and Savitsky's Tables 5 to 8, for any estimator that gives p-values.
 */
public final class ScreeningMeasures {
  /** The false discovery rates, as the measures' names have them. */
  public static final List<String> RATES = List.of("0.05", "0.10", "0.15");

  private ScreeningMeasures() {}

  /**
   * Returns the share flagged, and the MSEs after the flagged model or direct estimates are
   * replaced by the other.
   */
  public static List<Measure> all() {
    List<Measure> measures = new ArrayList<>();
    for (String rate : RATES) {
      String flag = "flagged@" + rate;
      measures.add(Measure.meanOf(flag, flag));
      for (String reviewed : List.of("model", "direct")) {
        measures.add(
            Measure.mean(
                "mse_" + reviewed + "_reviewed@" + rate,
                List.of(flag, Outcome.BASELINE),
                outcome ->
                    row -> {
                      boolean usesDirect =
                          (outcome.column(flag)[row] == 1) == reviewed.equals("model");
                      return Math.pow(
                          (usesDirect ? outcome.column(Outcome.BASELINE) : outcome.estimates())[row]
                              - outcome.truth()[row],
                          2);
                    }));
      }
    }
    return measures;
  }

  /** Adds the flags at each rate to estimates that have p-values. */
  public static Estimates flagged(Estimates estimates) {
    Estimates flagged = estimates;
    for (String rate :
        estimates.columns().containsKey(Screening.P_VALUE) ? RATES : List.<String>of()) {
      flagged =
          flagged.with(
              "flagged@" + rate,
              Screening.flags(estimates.column(Screening.P_VALUE), Double.parseDouble(rate)));
    }
    return flagged;
  }
}
