package org.saelab.estimators.algebra;

import java.util.stream.IntStream;

/**
 * Covariates made orthonormal by Gram-Schmidt, X = Q R. Sums of squares in Q keep their digits,
 * whatever the origin and the scale of each covariate.
 */
public final class Basis {
  /** Q, column by column. */
  public final double[][] columns;

  private final double[][] upper;

  public Basis(DesignMatrix x) {
    int p = x.width();
    columns = new double[p][];
    upper = new double[p][p];
    for (int j = 0; j < p; j++) {
      double[] column = x.column(j);
      // A second pass removes what rounding left of the earlier columns.
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < j; k++) {
          upper[k][j] += removeProjection(column, columns[k]);
        }
      }
      upper[j][j] = Math.sqrt(dot(column, column));
      for (int i = 0; i < column.length; i++) {
        column[i] /= upper[j][j];
      }
      columns[j] = column;
    }
  }

  /** Takes the part along a unit vector out of some values, and returns its length. */
  public static double removeProjection(double[] values, double[] direction) {
    double length = dot(values, direction);
    for (int i = 0; i < values.length; i++) {
      values[i] -= length * direction[i];
    }
    return length;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns a'M a for a row-major matrix. */
  public static double quadratic(double[] matrix, double[] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        sum += a[i] * matrix[i * a.length + j] * a[j];
      }
    }
    return sum;
  }

  /** Adds factor × a a' to a row-major matrix. */
  public static void addOuter(double[] matrix, double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        matrix[i * a.length + j] += factor * a[i] * a[j];
      }
    }
  }

  /** Returns a − factor × b. */
  public static double[] less(double[] a, double factor, double[] b) {
    double[] difference = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      difference[j] = a[j] - factor * b[j];
    }
    return difference;
  }

  public int width() {
    return columns.length;
  }

  public double[] row(int unit) {
    double[] row = new double[width()];
    for (int j = 0; j < row.length; j++) {
      row[j] = columns[j][unit];
    }
    return row;
  }

  /** Returns a row of covariates in this basis. */
  public double[] coordinates(double[] x) {
    double[] q = x.clone();
    for (int j = 0; j < q.length; j++) {
      for (int k = 0; k < j; k++) {
        q[j] -= q[k] * upper[k][j];
      }
      q[j] /= upper[j][j];
    }
    return q;
  }

  /** Returns the coefficients of the original covariates, given those of this basis. */
  public double[] originalCoefficients(double[] ofBasis) {
    double[] beta = ofBasis.clone();
    for (int j = beta.length - 1; j >= 0; j--) {
      for (int k = j + 1; k < beta.length; k++) {
        beta[j] -= upper[j][k] * beta[k];
      }
      beta[j] /= upper[j][j];
    }
    return beta;
  }

  /**
   * Returns the standard errors of the original coefficients, given the covariances of this
   * basis's.
   */
  public double[] originalErrors(double[] covariances) {
    double[] errors = new double[width()];
    for (int j = 0; j < errors.length; j++) {
      double[] unit = new double[errors.length];
      unit[j] = 1;
      errors[j] = Math.sqrt(quadratic(covariances, coordinates(unit)));
    }
    return errors;
  }

  /** Returns log |X'X|. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, width()).mapToDouble(j -> Math.log(upper[j][j])).sum();
  }
}
