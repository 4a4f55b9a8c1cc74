package org.saelab.estimators.algebra;

import java.util.Arrays;

/**
 * The regression E v = exp(z'γ) of values v ≥ 0 whose sd is in proportion to their mean. It finds
 * the γ that maximises
 *
 * <pre>−Σ w (v exp(−z'γ) + z'γ) − ½ Σ p (γ − m)²</pre>
 *
 * <p>for weights w, and a normal prior of each coefficient with the mean m and the precision p.
 *
 * @param z its first column is the intercept
 * @param weights 0 in a row that is left out
 */
public record GammaRegression(DesignMatrix z, double[] values, double[] weights) {
  private static final int MOST_STEPS = 200;

  /** Returns γ, searching from a start. A precision of 0 leaves a coefficient free. */
  public double[] coefficients(double[] start, double[] priorMeans, double[] priorPrecisions) {
    int width = z.width();
    double[] coefficients = start.clone();
    double largest = 1;
    for (int step = 0; step < MOST_STEPS && largest > 1e-12; step++) {
      double[] matrix = new double[width * width];
      double[] change = new double[width];
      for (int row = 0; row < weights.length; row++) {
        if (weights[row] > 0) {
          double ratio = values[row] * Math.exp(-z.dot(row, coefficients));
          // The larger of the observed and expected curvature keeps a step from overshooting.
          double curvature = Math.max(1, ratio);
          z.accumulate(row, weights[row] * curvature, (ratio - 1) / curvature, matrix, change);
        }
      }
      for (int j = 0; j < width; j++) {
        matrix[j * width + j] += priorPrecisions[j];
        change[j] -= priorPrecisions[j] * (coefficients[j] - priorMeans[j]);
      }
      Cholesky.require(matrix, width);
      Cholesky.solve(matrix, width, change);
      Arrays.setAll(coefficients, j -> coefficients[j] + change[j]);
      largest = Arrays.stream(change).map(Math::abs).max().orElse(0);
    }
    return coefficients;
  }

  /** Returns exp(z'γ) for every row. */
  public double[] fitted(double[] coefficients) {
    return ArrayMaths.tabulate(z.rows(), row -> Math.exp(z.dot(row, coefficients)));
  }
}
