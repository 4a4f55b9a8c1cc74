package org.saelab.estimators.area;

import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;

/** The regression of the direct estimates at one model variance A, with weights w = 1 / (A + v). */
final class WeightedFit {
  final double variance;
  final double[] beta;

  /** The Cholesky factor of X'WX, whose inverse is Q. */
  final double[] factor;

  private final DesignMatrix x;
  private final double[] y;
  private final double[] v;
  private final int[] sampled;

  /** Fits the given rows. */
  WeightedFit(AreaData data, int[] sampled, double variance) {
    this.sampled = sampled;
    this.variance = variance;
    x = data.covariates();
    y = data.estimates();
    v = data.variances();
    factor = new double[x.width() * x.width()];
    beta = new double[x.width()];
    for (int row : sampled) {
      x.accumulate(row, weight(row), y[row], factor, beta);
    }
    Cholesky.require(factor, x.width());
    Cholesky.solve(factor, x.width(), beta);
  }

  double weight(int row) {
    return 1 / (variance + v[row]);
  }

  /** Returns B = v w, which is 1 for an unsampled row. */
  double shrinkage(int row) {
    return Double.isNaN(y[row]) ? 1 : v[row] * weight(row);
  }

  double residual(int row) {
    return y[row] - x.dot(row, beta);
  }

  /** Returns x'Qx, and leaves in the array the x of covariates whose X'WX is the identity. */
  double leverage(double[] covariates) {
    return Cholesky.forward(factor, covariates.length, covariates);
  }

  /** Sums a term over the fitted rows. */
  double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int row : sampled) {
      sum += term.applyAsDouble(row);
    }
    return sum;
  }
}
