package org.saelab.estimators.survey.variance;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Accumulates the sample covariances of vectors with gaps. Each entry comes from the n vectors in
 * which both of its values a and b are finite, as (Σ ab − Σ a Σ b / n) / (n − 1), and is 0 for n
 * under 2. The matrix need not be positive semi-definite.
 */
public final class PairwiseCovariance {
  private final int width;

  // Each is the lower triangle of a row-major matrix.
  private final double[] counts;
  private final double[] rowSums;
  private final double[] columnSums;
  private final double[] products;

  public PairwiseCovariance(int width) {
    this.width = width;
    counts = new double[width * width];
    rowSums = new double[counts.length];
    columnSums = new double[counts.length];
    products = new double[counts.length];
  }

  public void add(double[] values) {
    for (int a = 0; a < width; a++) {
      for (int b = 0; b <= a && Double.isFinite(values[a]); b++) {
        if (Double.isFinite(values[b])) {
          int at = a * width + b;
          counts[at]++;
          rowSums[at] += values[a];
          columnSums[at] += values[b];
          products[at] += values[a] * values[b];
        }
      }
    }
  }

  /** Adds all that another has seen. */
  public void merge(PairwiseCovariance other) {
    ArrayMaths.add(counts, 1, other.counts);
    ArrayMaths.add(rowSums, 1, other.rowSums);
    ArrayMaths.add(columnSums, 1, other.columnSums);
    ArrayMaths.add(products, 1, other.products);
  }

  /** Returns the row-major matrix. */
  public double[] matrix() {
    double[] matrix = new double[counts.length];
    for (int a = 0; a < width; a++) {
      for (int b = 0; b <= a; b++) {
        int at = a * width + b;
        double n = counts[at];
        matrix[at] = n < 2 ? 0 : (products[at] - rowSums[at] * columnSums[at] / n) / (n - 1);
        matrix[b * width + a] = matrix[at];
      }
    }
    return matrix;
  }
}
