package org.saelab.estimators.spatial;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.sparse.SparseFactor;
import org.saelab.estimators.algebra.sparse.SparsePattern;

/**
 * The likelihood of y = Xβ + field + e at one δ, without any dense matrix. With the field's
 * precision Ω, the sampling covariance Ψ and K = Ω + Ψ⁻¹:
 *
 * <pre>
 * log |V| = log |K| − log |Ω| + log |Ψ|    A = K⁻¹Ω    V⁻¹ = Ψ⁻¹A    Q = (X'V⁻¹X)⁻¹
 * </pre>
 *
 * <p>This form of V⁻¹ keeps its digits where some Ψ are tiny.
 */
final class FieldLikelihood {
  final FieldData data;
  final double[] delta;
  final Field.Precision prior;
  final double[] posterior;
  final SparseFactor factor;
  final double[] beta;

  /** K⁻¹ on the pattern, whose diagonal is g1. */
  final double[] inverse;

  /** The Cholesky factor of X'V⁻¹X. */
  final double[] regression;

  /** A X and (1 − A) X, in combinations of the columns that make Q the identity. */
  final double[][] kept;

  final double[][] smoothed;

  /** The predicted field, (1 − A)(y − Xβ). */
  final double[] effects;

  /** log |K| − log |Ω| + r'V⁻¹r for the residuals r. */
  final double fullDeviance;

  FieldLikelihood(FieldData data, double[] delta) {
    this.data = data;
    this.delta = delta;
    SparsePattern pattern = data.field().pattern;
    int p = data.width();
    prior = data.field().precision(delta);
    SamplingPrecision sampling = data.sampling();
    posterior = sampling.plus(pattern, prior.matrix());
    factor = new SparseFactor(data.field().plan, posterior);
    inverse = factor.inverse();

    double[][] left = new double[p + 1][];
    Arrays.setAll(left, j -> factor.solve(pattern.times(prior.matrix(), data.columns()[j])));
    regression = new double[p * p];
    beta = new double[p];
    for (int j = 0; j < p; j++) {
      beta[j] = sampling.between(left[j], data.columns()[p]);
      for (int k = 0; k <= j; k++) {
        regression[j * p + k] = sampling.between(left[j], data.columns()[k]);
      }
    }
    Cholesky.require(regression, p);
    Cholesky.solve(regression, p, beta);
    double[] residuals = data.columns()[p].clone();
    kept = new double[p][];
    smoothed = new double[p][];
    for (int j = 0; j < p; j++) {
      ArrayMaths.add(residuals, -beta[j], data.columns()[j]);
      ArrayMaths.add(left[p], -beta[j], left[j]);
      kept[j] = whitened(left[j], kept, j);
      smoothed[j] = whitened(ArrayMaths.plus(data.columns()[j], -1, left[j]), smoothed, j);
    }
    effects = ArrayMaths.plus(residuals, -1, left[p]);
    fullDeviance =
        factor.logDeterminant() - prior.logDeterminant() + sampling.between(residuals, left[p]);
  }

  /** One step of a forward solve with the regression's factor, on whole columns. */
  private double[] whitened(double[] column, double[][] earlier, int j) {
    double[] rest = column.clone();
    for (int k = 0; k < j; k++) {
      ArrayMaths.add(rest, -regression[j * beta.length + k], earlier[k]);
    }
    return ArrayMaths.scaled(1 / regression[j * beta.length + j], rest);
  }

  /** Returns −2 log L, REML's or ML's, less what does not depend on δ. */
  double deviance() {
    return fullDeviance
        + (data.isRestricted() ? 2 * Cholesky.halfLogDeterminant(regression, beta.length) : 0);
  }

  /** Returns the deviance's derivative by a parameter. */
  double slope(int j) {
    SparsePattern pattern = data.field().pattern;
    double[] change = prior.slopes()[j];
    return pattern.trace(inverse, change)
        - prior.logSlopes()[j]
        + ArrayMaths.dot(effects, pattern.times(change, effects))
        + (data.isRestricted() ? regressionSlope(j) : 0);
  }

  /** Returns the derivative of log |X'V⁻¹X|. */
  double regressionSlope(int j) {
    double sum = 0;
    for (double[] column : smoothed) {
      sum += ArrayMaths.dot(column, data.field().pattern.times(prior.slopes()[j], column));
    }
    return sum;
  }

  /** Returns each row's g1 + g2, which is the MSE of its prediction if δ is known. */
  double[] knownErrors() {
    double[] known = data.field().diagonal(inverse);
    for (double[] column : kept) {
      double[] rows = data.field().ofRows(column);
      Arrays.setAll(known, row -> known[row] + rows[row] * rows[row]);
    }
    return known;
  }

  /** Returns the best linear predictor of each row. */
  double[] predictions() {
    double[] nodes = effects.clone();
    for (int j = 0; j < beta.length; j++) {
      ArrayMaths.add(nodes, beta[j], data.columns()[j]);
    }
    return data.field().ofRows(nodes);
  }

  /** Returns y − A (y − Xβ), the best predictor at this δ for any β and any y in the same rows. */
  double[] predictions(FieldData others, double[] coefficients) {
    double[] y = others.columns()[coefficients.length];
    double[] residuals = y.clone();
    for (int j = 0; j < coefficients.length; j++) {
      ArrayMaths.add(residuals, -coefficients[j], others.columns()[j]);
    }
    double[] left = factor.solve(data.field().pattern.times(prior.matrix(), residuals));
    return data.field().ofRows(ArrayMaths.plus(y, -1, left));
  }
}
