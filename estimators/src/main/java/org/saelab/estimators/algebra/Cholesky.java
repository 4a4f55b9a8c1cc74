package org.saelab.estimators.algebra;

import java.util.Arrays;

/**
 * In-place Cholesky algebra on the lower triangle of a row-major n × n array. The matrices of a
 * sweep are mostly 2 × 2, where a library's checks and objects would cost more than the arithmetic.
 */
public final class Cholesky {
  private static final double ROUNDING = 1e-13;

  private Cholesky() {}

  /** Replaces A by L, with A = L L'. A direction with no variance left gets a column of zeros. */
  public static boolean factor(double[] a, int n) {

    boolean definite = true;
    for (int j = 0; j < n; j++) {
      double pivot = a[j * n + j];
      for (int k = 0; k < j; k++) {
        pivot -= a[j * n + k] * a[j * n + k];
      }
      boolean positive = pivot > ROUNDING * a[j * n + j] && pivot > 0;
      definite &= positive;
      a[j * n + j] = positive ? Math.sqrt(pivot) : 0;
      double inverse = positive ? 1 / a[j * n + j] : 0;
      for (int i = j + 1; i < n; i++) {
        double sum = a[i * n + j];
        for (int k = 0; k < j; k++) {
          sum -= a[i * n + k] * a[j * n + k];
        }
        a[i * n + j] = sum * inverse;
      }
    }
    return definite;
  }

  /** Factors a matrix that the model makes positive definite. */
  public static void require(double[] a, int n) {
    if (!factor(a, n)) {
      throw new ArithmeticException(
          "a matrix is singular to working precision; look for nearly redundant covariates or"
              + " extreme variances");
    }
  }

  /** Replaces b by L⁻¹ b, and returns its squared length. */
  public static double forward(double[] l, int n, double[] b) {

    double squares = 0;
    for (int i = 0; i < n; i++) {
      double sum = b[i];
      for (int k = 0; k < i; k++) {
        sum -= l[i * n + k] * b[k];
      }
      b[i] = sum / l[i * n + i];
      squares += b[i] * b[i];
    }
    return squares;
  }

  /** Replaces b by L'⁻¹ b. */
  public static void backward(double[] l, int n, double[] b) {

    for (int i = n - 1; i >= 0; i--) {
      b[i] /= l[i * n + i];
      for (int k = 0; k < i; k++) {
        b[k] -= l[i * n + k] * b[i];
      }
    }
  }

  /** Replaces b by A⁻¹ b. */
  public static void solve(double[] l, int n, double[] b) {
    forward(l, n, b);
    backward(l, n, b);
  }

  /** Writes the whole of A⁻¹; the work array has n places. */
  public static void invert(double[] l, int n, double[] inverse, double[] work) {
    for (int j = 0; j < n; j++) {
      Arrays.fill(work, 0, n, 0);
      work[j] = 1;
      solve(l, n, work);
      System.arraycopy(work, 0, inverse, j * n, n);
    }
  }

  /** Returns ½ log |A|. */
  public static double halfLogDeterminant(double[] l, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Math.log(l[i * n + i]);
    }
    return sum;
  }
}
