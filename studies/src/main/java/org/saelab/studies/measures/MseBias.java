package org.saelab.studies.measures;

import java.util.List;
import org.saelab.methods.Answers;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;

/**
 * Scores an estimator's own estimate of its MSE, which is its sd², against its true MSE, by Σ sd² /
 * Σ (estimate − truth)² − 1 over the rows that have one. A negative estimate counts as it is.
 */
public final class MseBias {
  private static final Measure.Formula EXCESS = sums -> Measure.RATIO.of(sums) - 1;
  private static final Term ESTIMATED = sumOf("estimated_mse", true);
  private static final Term ACTUAL = sumOf("squared_error_with_sd", false);

  /** The measure, with the sums pooled over a group's domains. */
  public static final Measure MEASURE =
      Measure.pooled("mse_relative_bias", EXCESS, ESTIMATED, ACTUAL);

  /**
   * The mean of the domains' own figures, which papers report. With R replicates and normal errors
   * it is too high by 2 / (R − 2), and one domain with a tiny error can swamp it.
   */
  public static final Measure AVERAGED =
      Measure.averaged("mse_relative_bias_averaged", EXCESS, ESTIMATED, ACTUAL)
          .onlyFor(anyGroup -> true);

  /** The share of the estimates whose estimated MSE is negative. */
  public static final Measure NEGATIVE =
      Measure.pooled(
          "negative_mse",
          Measure.RATIO,
          Term.of(
              "negative_mses",
              List.of(Answers.NEGATIVE_MSE),
              outcome ->
                  row ->
                      outcome.isScored(row) && outcome.column(Answers.NEGATIVE_MSE)[row] < 0
                          ? 1
                          : 0),
          Terms.COUNT);

  private MseBias() {}

  private static Term sumOf(String name, boolean isEstimated) {
    return new Term(
        name,
        List.of(Outcome.SD),
        (outcome, sums) -> {
          double[] sds = outcome.column(Outcome.SD);
          double[] errors = outcome.errors();
          double[] negative =
              outcome.has(Answers.NEGATIVE_MSE) ? outcome.column(Answers.NEGATIVE_MSE) : null;
          for (int row = 0; row < sums.length; row++) {
            double mse =
                negative != null && negative[row] < 0 ? negative[row] : sds[row] * sds[row];
            if (outcome.isScored(row) && Double.isFinite(mse)) {
              sums[row] += isEstimated ? mse : errors[row] * errors[row];
            }
          }
        });
  }
}
