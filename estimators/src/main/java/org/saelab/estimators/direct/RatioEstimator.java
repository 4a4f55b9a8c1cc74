package org.saelab.estimators.direct;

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
    double[][][] cells = new double[count][drawn.length][3];
    for (int i = 0; i < domains.length; i++) {
      int d = domains[i];
      double u =
          (y[i] - sumY[d] / sumX[d] * x[i])
              * (cellUnits == null ? weights[i] * known[d] / sumX[d] : 1);
      double[] cell = cells[d][strata[i]];
      cell[0]++;
      cell[1] += u;
      cell[2] += u * u;
    }
    double[] estimates = new double[count];
    double[] variances = new double[count];
    for (int d = 0; d < count; d++) {
      estimates[d] = sumX[d] > 0 ? known[d] * sumY[d] / sumX[d] : Double.NaN;
      variances[d] =
          sumX[d] > 0
              ? variance(cells[d], drawn, cellUnits == null ? null : cellUnits[d])
              : Double.NaN;
    }
    return new Totals(estimates, variances, sizes);
  }

  private static double variance(double[][] cells, int[] drawn, double @Nullable [] units) {
    double variance = 0;
    for (int h = 0; h < drawn.length; h++) {
      double n = units == null ? drawn[h] : cells[h][0];
      if (n > 1) {
        double spread = Math.max(0, cells[h][2] - cells[h][1] * cells[h][1] / n) / (n - 1);
        variance += spread * (units == null ? n : units[h] * units[h] / n);
      }
    }
    return variance;
  }
}
