package org.saelab.estimators.survey;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * The direct estimates of one statistic, by domain.
 *
 * @param values NaN where there is none
 * @param variances NaN where there is none but zero
 * @param woodruff the intervals of a quantile; null for other statistics
 */
public record DirectEstimates(
    double[] values, double[] variances, SampleFacts facts, @Nullable Estimates woodruff) {
  /** Below this squared CV a variance is rounding error. */
  private static final double LEAST_CV2 = 1e-20;

  /** Returns a variance, or NaN if it is zero or rounding error. */
  public static double usable(double variance, double estimate) {
    return variance > LEAST_CV2 * estimate * estimate ? variance : Double.NaN;
  }

  /** Returns one variable's totals or ratios. */
  public static DirectEstimates of(SurveyEstimates all, int variable, SampleFacts facts) {
    return of(
        facts,
        all.sums().size(),
        d -> all.sums().get(d).estimate(variable),
        d -> all.covariances()[d][variable]);
  }

  /** Takes the estimates of the first so many domains, past which none has a sample. */
  static DirectEstimates of(
      SampleFacts facts, int count, IntToDoubleFunction value, IntToDoubleFunction variance) {
    double[] values = new double[facts.sizes().length];
    double[] variances = new double[values.length];
    for (int d = 0; d < values.length; d++) {
      values[d] = d < count ? value.applyAsDouble(d) : Double.NaN;
      variances[d] = d < count ? usable(variance.applyAsDouble(d), values[d]) : Double.NaN;
    }
    return new DirectEstimates(values, variances, facts, null);
  }
}
