package org.saelab.estimators.composite;

import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;

/**
 * The regression-synthetic estimator x'β̂, from a regression of the direct estimates y with any
 * weights w. If the domains depart from it with variance A, and v is the variance of y:
 *
 * <pre>β̂ = Q Σ w x y    Var(β̂) = Q (Σ w² (A + v) x x') Q    Q = (Σ w x x')⁻¹</pre>
 */
public final class Synthetic {
  private final Scaling scaling;
  private final DesignMatrix x;
  private final double modelVariance;
  private final double[] beta;

  /** The Cholesky factors of Σ w x x', and of the sum in the middle of Var(β̂). */
  private final double[] bread;

  private final double[] meat;

  /** Fits the regression on standardised data, which changes only the rounding. */
  public Synthetic(AreaData data, double[] weights, double modelVariance) {
    this.modelVariance = modelVariance;
    scaling = data.scaling();
    x = scaling.standardise(data.covariates());
    int width = x.width();
    beta = new double[width];
    bread = new double[width * width];
    meat = new double[width * width];
    double[] y = scaling.standardise(data.estimates());
    double[] unused = new double[width];
    for (int row : data.sampled()) {
      double weight = weights[row];
      x.accumulate(row, weight, y[row], bread, beta);
      x.accumulate(row, weight * weight * (modelVariance + data.variances()[row]), 0, meat, unused);
    }
    Cholesky.require(bread, width);
    Cholesky.solve(bread, width, beta);
    Cholesky.factor(meat, width);
  }

  /** Returns x'β̂ for every row, sampled or not. */
  public double[] values() {
    return ArrayMaths.tabulate(x.rows(), row -> scaling.restore(x.dot(row, beta)));
  }

  /** Returns A + x'Var(β̂)x: the MSE to expect in a domain before its own sample is seen. */
  public double[] pooledMses() {
    return ArrayMaths.tabulate(x.rows(), row -> modelVariance + variance(x.row(row)));
  }

  /** Returns the coefficients with their standard errors. */
  public Estimates coefficients() {
    double[] values = beta.clone();
    scaling.restoreCoefficients(values, 0);
    double squaredUnit = scaling.unit() * scaling.unit();
    return Estimates.normal(
        values, ArrayMaths.tabulate(beta.length, j -> variance(scaling.contrast(j)) / squaredUnit));
  }

  /** Returns the variance of c'β̂ in the data's unit, for a standardised c, which is used up. */
  private double variance(double[] contrast) {
    int width = contrast.length;
    Cholesky.solve(bread, width, contrast);
    double[] root = new double[width];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        root[j] += meat[i * width + j] * contrast[i];
      }
    }
    return ArrayMaths.dot(root, root);
  }
}
