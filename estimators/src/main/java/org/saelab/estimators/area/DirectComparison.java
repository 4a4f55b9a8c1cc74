package org.saelab.estimators.area;

import static org.saelab.estimators.Estimates.NORMAL_POINT;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The diagnostics of Brown, Chambers, Heady and Heasman (2001), which set model estimates θ against
 * the direct estimates y, as those are nearly unbiased.
 *
 * <ul>
 *   <li>Bias: the least-squares line of y on θ should have the intercept 0 and the slope 1. The y
 *       have unequal variances, so its standard errors are White's, with the factor D / (D − 2).
 *   <li>Goodness of fit: W = Σ z², with z = (y − θ) / √(v + MSE), is set against χ² on the D
 *       domains.
 *   <li>Coverage: two intervals that are narrowed so as to overlap 95 times in 100 do so where |z|
 *       ≤ 1.96.
 * </ul>
 *
 * <p>The last two take y and θ as independent. They are not, so both are lenient.
 *
 * @param tested the D domains with both a positive direct variance v and an MSE
 * @param overlap the share of those whose intervals overlap
 */
public record DirectComparison(Line line, int tested, double wald, double pValue, double overlap) {

  /** The line of y on θ, through so many domains. */
  public record Line(
      int domains,
      double intercept,
      double interceptError,
      double slope,
      double slopeError,
      double correlation) {}

  /** Takes domains that have both estimates. A variance or an sd may be NaN. */
  public static DirectComparison of(
      double[] direct, double[] variances, double[] model, double[] sds) {
    int tested = 0;
    int overlapping = 0;
    double wald = 0;
    for (int d = 0; d < direct.length; d++) {
      double z = (direct[d] - model[d]) / Math.sqrt(variances[d] + sds[d] * sds[d]);
      if (variances[d] > 0 && Double.isFinite(z)) {
        tested++;
        wald += z * z;
        overlapping += Math.abs(z) <= NORMAL_POINT ? 1 : 0;
      }
    }
    return tested == 0
        ? new DirectComparison(line(model, direct), 0, Double.NaN, Double.NaN, Double.NaN)
        : new DirectComparison(
            line(model, direct),
            tested,
            wald,
            RegularizedGamma.Q.value(tested / 2.0, wald / 2),
            (double) overlapping / tested);
  }

  private static Line line(double[] x, double[] y) {
    int count = x.length;
    if (count < 3 || Arrays.stream(x).allMatch(value -> value == x[0])) {
      return new Line(count, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double meanX = Arrays.stream(x).sum() / count;
    double meanY = Arrays.stream(y).sum() / count;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int d = 0; d < count; d++) {
      xx += (x[d] - meanX) * (x[d] - meanX);
      xy += (x[d] - meanX) * (y[d] - meanY);
      yy += (y[d] - meanY) * (y[d] - meanY);
    }
    double slope = xy / xx;
    double interceptVariance = 0;
    double slopeVariance = 0;
    for (int d = 0; d < count; d++) {
      double residual = y[d] - meanY - slope * (x[d] - meanX);
      double weightInSlope = (x[d] - meanX) / xx;
      slopeVariance += Math.pow(weightInSlope * residual, 2);
      interceptVariance += Math.pow((1.0 / count - meanX * weightInSlope) * residual, 2);
    }
    double factor = count / (count - 2.0);
    return new Line(
        count,
        meanY - slope * meanX,
        Math.sqrt(factor * interceptVariance),
        slope,
        Math.sqrt(factor * slopeVariance),
        xy / Math.sqrt(xx * yy));
  }
}
