package org.saelab.estimators.survey.variance;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Hájek's estimator of the covariances of totals under sampling with unequal probabilities and
 * without replacement. A stratum of n units adds
 *
 * <pre>n / (n − 1) Σ_i c_i (z_i − z̄)(z_i − z̄)'    c_i = 1 − 1 / w_i    z̄ = Σ c_i z_i / Σ c_i
 * </pre>
 *
 * <p>where z_i holds unit i's values times its weight w_i. A stratum of one unit adds nothing.
 */
public final class HajekCovariance {
  private HajekCovariance() {}

  /** Adds a stratum to a row-major matrix. */
  public static void addStratum(double[] matrix, double[][] z, double[] weights) {
    int n = z.length;
    if (n < 2) {
      return;
    }
    int width = z[0].length;
    double[] c = Arrays.stream(weights).map(weight -> 1 - 1 / weight).toArray();
    double total = Arrays.stream(c).sum();
    double[] means = new double[width];
    Arrays.setAll(means, a -> IntStream.range(0, n).mapToDouble(i -> c[i] * z[i][a]).sum() / total);
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < width; a++) {
        double gap = c[i] * n / (n - 1) * (z[i][a] - means[a]);
        for (int b = 0; gap != 0 && b < width; b++) {
          matrix[a * width + b] += gap * (z[i][b] - means[b]);
        }
      }
    }
  }
}
