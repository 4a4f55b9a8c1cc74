package org.saelab.studies.internal.measures;

import java.util.List;
import java.util.function.Function;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;

/**
 * Scores an estimator's own estimate of its MSE, which is its sd², against its true MSE. In each
 * domain the measure is Σ sd² / Σ (estimate − truth)² − 1, over the replicates that have an sd, and
 * a group has the mean of its domains.
 */
public final class MseBias {
  /** The measure. */
  public static final Measure MEASURE =
      Measure.averaged(
          "mse_relative_bias",
          sums -> Formulas.RATIO.of(sums) - 1,
          squares("estimated_mse", outcome -> outcome.column(Outcome.SD)),
          squares("squared_error_with_sd", Outcome::errors));

  private MseBias() {}

  private static Term squares(String name, Function<Outcome, double[]> column) {
    return new Term(
        name,
        List.of(Outcome.SD),
        (outcome, sums) -> {
          double[] sds = outcome.column(Outcome.SD);
          double[] values = column.apply(outcome);
          for (int row = 0; row < sums.length; row++) {
            if (outcome.isScored(row) && Double.isFinite(sds[row])) {
              sums[row] += values[row] * values[row];
            }
          }
        });
  }
}
