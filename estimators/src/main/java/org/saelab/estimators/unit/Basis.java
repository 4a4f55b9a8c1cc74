package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;

/**
 * Covariates made orthonormal by Gram-Schmidt, X = Q R. Sums of squares in Q keep their digits,
 * whatever the origin and the scale of each covariate.
 */
public final class Basis {
  /** Q, column by column. */
  final double[][] columns;

  private final double[][] upper;

  Basis(DesignMatrix x) {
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
      upper[j][j] = Math.sqrt(ArrayMaths.dot(column, column));
      for (int i = 0; i < column.length; i++) {
        column[i] /= upper[j][j];
      }
      columns[j] = column;
    }
  }

  /** Takes the part along a unit vector out of some values, and returns its length. */
  static double removeProjection(double[] values, double[] direction) {
    double length = ArrayMaths.dot(values, direction);
    ArrayMaths.add(values, -length, direction);
    return length;
  }

  int width() {
    return columns.length;
  }

  /** Returns Q, column by column, with its rows in a given order. */
  public double[][] columns(int[] order) {
    return Arrays.stream(columns)
        .map(column -> Indices.pick(column, order))
        .toArray(double[][]::new);
  }

  double[] row(int unit) {
    return ArrayMaths.tabulate(width(), j -> columns[j][unit]);
  }

  /** Returns a row of covariates in this basis. */
  double[] coordinates(double[] x) {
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
  double[] originalErrors(double[] covariances) {
    double[] errors = new double[width()];
    for (int j = 0; j < errors.length; j++) {
      double[] unit = new double[errors.length];
      unit[j] = 1;
      errors[j] = Math.sqrt(ArrayMaths.quadratic(covariances, coordinates(unit)));
    }
    return errors;
  }

  /** Returns log |X'X|. */
  double logDeterminant() {
    return 2 * IntStream.range(0, width()).mapToDouble(j -> Math.log(upper[j][j])).sum();
  }
}
