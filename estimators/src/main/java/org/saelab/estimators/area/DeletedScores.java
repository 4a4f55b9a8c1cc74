package org.saelab.estimators.area;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;

/**
 * At one A, the score of {@link VarianceSearch} and the coefficients without each area in turn, for
 * the cost of one fit. With P = W − W X Q X'W, twice the score is y'P²y − tr P, or with tr W for
 * the profile likelihood. Leaving out area j changes P and β by terms of rank one:
 *
 * <pre>P(−j) = P − P e e'P / P_jj      β(−j) = β − Q x w c      c = (P y)_j / P_jj</pre>
 *
 * @param scores NaN for an area that has so much leverage that the update would lose its digits
 */
record DeletedScores(double[] scores, double[][] coefficients) {
  /** The least 1 − w x'Qx. The update loses twice as many digits as this has zeros. */
  private static final double LEAST_SLACK = 1e-3;

  static DeletedScores at(double variance, AreaData data, int[] sampled, Eblup.Method method) {
    WeightedFit fit = new WeightedFit(data, sampled, variance);
    DesignMatrix x = data.covariates();
    double[] v = data.variances();
    int areas = sampled.length;
    int width = x.width();
    // With z the whitened x and u = P y = w r, these are Σ w² z z' and Σ w u z.
    double[] outer = new double[width * width];
    double[] cross = new double[width];
    double[][] z = new double[areas][];
    double[] u = new double[areas];
    double[] diagonal = new double[areas];
    double weights = 0;
    double slope = 0;
    double trace = 0;
    double residualSquares = 0;
    for (int j = 0; j < areas; j++) {
      double w = fit.weight(sampled[j]);
      z[j] = x.row(sampled[j]);
      diagonal[j] = w * (1 - w * fit.leverage(z[j]));
      u[j] = w * fit.residual(sampled[j]);
      ArrayMaths.addOuter(outer, w * w, z[j]);
      ArrayMaths.add(cross, w * u[j], z[j]);
      weights += w;
      slope += v[sampled[j]] * w * w;
      trace += diagonal[j];
      residualSquares += u[j] * u[j] / w;
    }
    double squares = ArrayMaths.dot(u, u);

    double[] scores = new double[areas];
    double[][] coefficients = new double[areas][];
    for (int j = 0; j < areas; j++) {
      double w = fit.weight(sampled[j]);
      double c = u[j] / diagonal[j];
      if (diagonal[j] < LEAST_SLACK * w) {
        scores[j] = Double.NaN;
      } else if (method == Eblup.Method.MOMENTS) {
        scores[j] = residualSquares - c * u[j] - (areas - 1 - width);
      } else {
        // These are (P² y)_j and (P²)_jj.
        double ofY = w * (u[j] - ArrayMaths.dot(z[j], cross));
        double ofOwn = w * (2 * diagonal[j] - w + w * ArrayMaths.quadratic(outer, z[j]));
        double score =
            squares
                - c * (2 * ofY - c * ofOwn)
                - (method.isRestricted() ? trace - ofOwn / diagonal[j] : weights - w);
        double slopeWithout = slope - v[sampled[j]] * w * w;
        scores[j] = method.factor().adjust(score, variance, weights - w, slopeWithout, areas - 1);
      }
      Cholesky.backward(fit.factor, width, z[j]);
      coefficients[j] = ArrayMaths.plus(fit.beta, -w * c, z[j]);
    }
    return new DeletedScores(scores, coefficients);
  }
}
