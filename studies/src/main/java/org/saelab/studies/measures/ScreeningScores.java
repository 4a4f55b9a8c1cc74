package org.saelab.studies.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.methods.FitStatistics;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;

/**
 * The measures of Gershunskaya and Savitsky's section 5 and Tables 5 to 8, for any estimator that
 * gives p-values.
 */
public final class ScreeningScores {
  /** The values of q, as the measures' names have them. */
  public static final List<String> RATES = List.of("0.05", "0.10", "0.15");

  /** What the names of the false discovery rates start with. */
  public static final String FALSE_DISCOVERY_RATE = "false_discovery_rate";

  private ScreeningScores() {}

  /**
   * Returns the share flagged, and the MSEs after the flagged model or direct estimates are
   * replaced by the other.
   */
  public static List<Measure> measures() {
    List<Measure> measures = new ArrayList<>();
    for (String rate : RATES) {
      String flag = flag(rate);
      List<String> needs = List.of(flag, Outcome.BASELINE);
      measures.add(Measure.meanOf(flag, flag));
      measures.add(
          Measure.mean(
              "mse_model_reviewed@" + rate,
              needs,
              outcome -> squaredError(outcome, row -> outcome.column(flag)[row] == 1)));
      measures.add(
          Measure.mean(
              "mse_direct_reviewed@" + rate,
              needs,
              outcome -> squaredError(outcome, row -> outcome.column(flag)[row] != 1)));
    }
    return measures;
  }

  /** Adds the flags at each rate to estimates that have p-values. */
  public static Estimates flagged(Estimates estimates) {
    double[] p = estimates.columns().get(Screening.P_VALUE);
    if (p == null) {
      return estimates;
    }
    Estimates flagged = estimates;
    for (String rate : RATES) {
      flagged =
          flagged.with(
              flag(rate),
              FitStatistics.flaggingRule(estimates.columns().keySet())
                  .flags(p, Double.parseDouble(rate)));
    }
    return flagged;
  }

  /**
   * Returns the false discovery rate at each q: the mean over replicates of the share of flags that
   * fall on ordinary domains, which is 0 where nothing is flagged. It is a figure of all domains.
   */
  public static List<Measure> falseDiscoveryRates(IntPredicate isOrdinary) {
    List<Measure> measures = new ArrayList<>();
    for (String rate : RATES) {
      Function<Outcome, IntToDoubleFunction> share =
          outcome -> {
            double ofReplicate = falseShare(outcome.column(flag(rate)), isOrdinary);
            return row -> ofReplicate;
          };
      measures.add(
          Measure.mean(FALSE_DISCOVERY_RATE + "@" + rate, List.of(flag(rate)), share)
              .onlyFor("all"::equals));
    }
    return measures;
  }

  private static double falseShare(double[] flags, IntPredicate isOrdinary) {
    int flagged = 0;
    int wrongly = 0;
    for (int row = 0; row < flags.length; row++) {
      if (flags[row] == 1) {
        flagged++;
        wrongly += isOrdinary.test(row) ? 1 : 0;
      }
    }
    return (double) wrongly / Math.max(1, flagged);
  }

  private static String flag(String rate) {
    return "flagged@" + rate;
  }

  private static IntToDoubleFunction squaredError(Outcome outcome, IntPredicate usesDirect) {
    return row -> {
      double[] used = usesDirect.test(row) ? outcome.column(Outcome.BASELINE) : outcome.estimates();
      return Math.pow(used[row] - outcome.truth()[row], 2);
    };
  }
}
