package org.saelab.studies.measures;

import java.util.List;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;

/**
 * The share of the rows whose estimated CV, sd / |estimate|, is under a threshold. Unlike other
 * measures it leaves no row out: one without an estimate or an sd, or whose fit failed, is not
 * reliable.
 */
public final class ReliableShare {
  public static final String NAME = "reliable_share";

  private ReliableShare() {}

  /**
   * Returns the measure. Its sum's name lacks the threshold, which must therefore be a setting of
   * the study, so that blocks with different thresholds are never pooled.
   */
  public static Measure under(double threshold) {
    Term reliable =
        new Term("reliable", List.of(), (outcome, sums) -> count(outcome, threshold, sums));
    return Measure.pooled(
        NAME, sums -> sums[0] / (sums[1] + sums[2]), reliable, Terms.COUNT, Terms.UNANSWERED);
  }

  private static void count(Outcome outcome, double threshold, double[] sums) {
    if (!outcome.has(Outcome.SD)) {
      return;
    }
    double[] sds = outcome.column(Outcome.SD);
    double[] estimates = outcome.estimates();
    for (int row = 0; row < sums.length; row++) {
      if (outcome.isScored(row) && sds[row] / Math.abs(estimates[row]) < threshold) {
        sums[row]++;
      }
    }
  }
}
