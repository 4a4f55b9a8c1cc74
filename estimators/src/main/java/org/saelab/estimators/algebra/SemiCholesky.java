package org.saelab.estimators.algebra;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of a matrix that may be singular. A column that the earlier ones reproduce is
 * dropped, and has zeros in the factor and in every solution. {@link Cholesky} multiplies by each
 * pivot's reciprocal where this divides, so neither could replace the other without changing the
 * last bits of saved results.
 */
public final class SemiCholesky {
  private final int order;
  private final double[] lower;

  /**
   * Factors a row-major matrix, of which the lower triangle is read.
   *
   * @param negligible for each column, the pivot at or below which it is dropped
   */
  public SemiCholesky(double[] matrix, int order, IntToDoubleFunction negligible) {
    this.order = order;
    lower = new double[order * order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i * order + j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i * order + k] * lower[j * order + k];
        }
        if (j < i) {
          lower[i * order + j] = isKept(j) ? rest / lower[j * order + j] : 0;
        } else {
          lower[i * order + i] = rest > negligible.applyAsDouble(i) ? Math.sqrt(rest) : 0;
        }
      }
    }
  }

  /** Factors a matrix of cross-products, whatever the scales of its columns. */
  public static SemiCholesky ofProducts(double[] matrix, int order) {
    return new SemiCholesky(matrix, order, column -> 1e-11 * matrix[column * (order + 1)]);
  }

  public boolean isKept(int column) {
    return lower[column * (order + 1)] > 0;
  }

  public int rank() {
    return (int) IntStream.range(0, order).filter(this::isKept).count();
  }

  private double get(int row, int column) {
    return lower[row * order + column];
  }

  /** Returns L z, which has the matrix as its covariances if z is standard normal. */
  public double[] times(double[] z) {
    double[] product = new double[order];
    for (int i = 0; i < order; i++) {
      for (int k = 0; k <= i; k++) {
        product[i] += get(i, k) * z[k];
      }
    }
    return product;
  }

  /** Returns the solution of the kept columns' equations. */
  public double[] solve(double[] right) {
    double[] solution = right.clone();
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < i; k++) {
        solution[i] -= get(i, k) * solution[k];
      }
      solution[i] = isKept(i) ? solution[i] / get(i, i) : 0;
    }
    for (int i = order - 1; i >= 0; i--) {
      for (int k = i + 1; k < order; k++) {
        solution[i] -= get(k, i) * solution[k];
      }
      solution[i] = isKept(i) ? solution[i] / get(i, i) : 0;
    }
    return solution;
  }
}
