package org.saelab.estimators.survey.totals;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ratio estimator Ŷ_d = X_d Σ w y / Σ w x of a stratified sample drawn with replacement, with a
 * linearised variance in u = y − R̂_d x (Savitsky, Gershunskaya and Crankshaw, appendix A.4). X_d
 * is the domain's known total of x, and R̂_d = Σ w y / Σ w x.
 *
 * @param strata each draw's stratum; the other arrays are by draw too
 */
public record RatioEstimator(int[] strata, double[] weights, double[] y, double[] x) {
  /**
   * Estimates by domain. A domain without a sample, or with Σ w x = 0, has NaN.
   *
   * @param sizes the draws in each domain
   */
  public record Totals(double[] estimates, double[] variances, double[] sizes) {}

  /** One domain's n, Σ u and Σ u², by stratum. */
  private record Residuals(double[] counts, double[] sums, double[] squares) {
    void add(int stratum, double u) {
      counts[stratum]++;
      sums[stratum] += u;
      squares[stratum] += u * u;
    }
  }

  /**
   * Estimates each domain's total.
   *
   * @param known each domain's X
   * @param cellUnits N_dh by domain and stratum, for the paper's variance Σ_h N_dh² s²_dh / n_dh,
   *     in which a cell of one unit adds nothing; or null for the textbook variance of w u X / X̂
   *     over whole strata
   */
  public Totals totals(int[] domains, double[] known, double @Nullable [][] cellUnits) {
    int count = known.length;
    double[] sumY = new double[count];
    double[] sumX = new double[count];
    double[] sizes = new double[count];
    int[] drawn = new int[Arrays.stream(strata).max().orElse(0) + 1];
    for (int i = 0; i < domains.length; i++) {
      sumY[domains[i]] += weights[i] * y[i];
      sumX[domains[i]] += weights[i] * x[i];
      sizes[domains[i]]++;
      drawn[strata[i]]++;
    }
    int h = drawn.length;
    Residuals[] residuals = new Residuals[count];
    Arrays.setAll(residuals, d -> new Residuals(new double[h], new double[h], new double[h]));
    for (int i = 0; i < domains.length; i++) {
      int d = domains[i];
      double u =
          (y[i] - sumY[d] / sumX[d] * x[i])
              * (cellUnits == null ? weights[i] * known[d] / sumX[d] : 1);
      residuals[d].add(strata[i], u);
    }
    double[] estimates = new double[count];
    double[] variances = new double[count];
    for (int d = 0; d < count; d++) {
      estimates[d] = sumX[d] > 0 ? known[d] * sumY[d] / sumX[d] : Double.NaN;
      variances[d] =
          sumX[d] > 0
              ? variance(residuals[d], drawn, cellUnits == null ? null : cellUnits[d])
              : Double.NaN;
    }
    return new Totals(estimates, variances, sizes);
  }

  private static double variance(Residuals residuals, int[] drawn, double @Nullable [] units) {
    double variance = 0;
    for (int h = 0; h < drawn.length; h++) {
      double n = units == null ? drawn[h] : residuals.counts[h];
      if (n > 1) {
        double sum = residuals.sums[h];
        double spread = Math.max(0, residuals.squares[h] - sum * sum / n) / (n - 1);
        variance += spread * (units == null ? n : units[h] * units[h] / n);
      }
    }
    return variance;
  }
}
