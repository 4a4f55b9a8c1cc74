package org.saelab.estimators.unit;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;

/**
 * The likelihood of the model without clusters or weights, as a function of λ = σu² / σe², with β
 * and σe² profiled out. Let z = (x, y), W be its products within domains, a = n / (1 + n λ), and ν
 * the units less p under REML. Then
 *
 * <pre>
 * M = W + Σ a z̄ z̄'      β = Mxx⁻¹ Mxy      RSS = Myy − Mxy'β      σe² = RSS / ν      r = ȳ − x̄'β
 * −2 log L = ν (log 2πσe² + 1) + Σ log(1 + n λ) + [log |Mxx|]
 * score = ν Σ a² r² / RSS − Σ a + [Σ a² x̄' Mxx⁻¹ x̄]</pre>
 *
 * <p>The terms in square brackets are for REML. A root of the score has twice the digits of a
 * maximum of L.
 */
final class NestedErrorLikelihood {
  private static final double MOST_RATIO = 1e14;

  private final NestedError model;
  private final OneFoldSums sums;
  private final GroupSums.Response response;
  private final boolean isRestricted;
  private final int width;
  private final double freedom;
  private final double[][] betweenXy;
  private final double[] betweenYy;

  // At the last λ that was tried.
  private final double[] factor;
  private final double[] inverse;
  private final double[] beta;
  private double residualSquares;

  NestedErrorLikelihood(NestedError model, GroupSums.Response response, boolean isRestricted) {
    this.model = model;
    sums = model.oneFold;
    this.response = response;
    this.isRestricted = isRestricted;
    width = model.basis.width();
    freedom = model.domains.length - (isRestricted ? width : 0);
    betweenXy = new double[sums.distinctSizes.length][width];
    betweenYy = new double[betweenXy.length];
    for (int d = 0; d < model.sizes.length; d++) {
      double mean = response.means()[d];
      ArrayMaths.add(betweenXy[sums.sizeClass[d]], mean, sums.groups.means[d]);
      betweenYy[sums.sizeClass[d]] += mean * mean;
    }
    factor = new double[width * width];
    inverse = new double[width * width];
    beta = new double[width];
  }

  /** Returns the fit. The response is y less x'start, so the start is added to its coefficients. */
  NestedErrorFit maximum(double[] start) {
    double ratio = 0;
    if (score(0) > 0) {
      double low = 0;
      double high = 0.25;
      while (score(high) > 0 && high < MOST_RATIO) {
        low = high;
        high *= 4;
      }
      ratio =
          high < MOST_RATIO
              ? new BrentSolver(1e-12, 1e-16, 0).solve(200, this::score, low, high)
              : high;
      score(ratio);
    }
    double errorVariance = residualSquares / freedom;
    double deviance = freedom * (Math.log(2 * Math.PI * errorVariance) + 1);
    for (int c = 0; c < betweenYy.length; c++) {
      deviance += sums.classCounts[c] * Math.log1p(sums.distinctSizes[c] * ratio);
    }
    deviance += isRestricted ? 2 * Cholesky.halfLogDeterminant(factor, width) : 0;
    double[] covariances = Arrays.stream(inverse).map(value -> value * errorVariance).toArray();
    return new NestedErrorFit(
        model,
        isRestricted,
        new TwoFoldLikelihood.Maximum(
            new NestedErrorFit.Variances(ratio * errorVariance, 0, errorVariance), deviance),
        ArrayMaths.plus(beta, 1, start),
        truth -> covariances.clone(),
        sums.groups.residuals(response, beta),
        0);
  }

  private double score(double ratio) {
    System.arraycopy(sums.groups.withinXx, 0, factor, 0, factor.length);
    System.arraycopy(response.withinXy(), 0, beta, 0, width);
    double[] squaredXx = new double[factor.length];
    double[] squaredXy = new double[width];
    double squaredYy = 0;
    double yy = response.withinYy();
    double weights = 0;
    for (int c = 0; c < betweenYy.length; c++) {
      double a = sums.distinctSizes[c] / (1 + sums.distinctSizes[c] * ratio);
      ArrayMaths.add(factor, a, sums.betweenXx[c]);
      ArrayMaths.add(squaredXx, a * a, sums.betweenXx[c]);
      ArrayMaths.add(beta, a, betweenXy[c]);
      ArrayMaths.add(squaredXy, a * a, betweenXy[c]);
      yy += a * betweenYy[c];
      squaredYy += a * a * betweenYy[c];
      weights += a * sums.classCounts[c];
    }
    Cholesky.require(factor, width);
    residualSquares = yy - Cholesky.forward(factor, width, beta);
    Cholesky.backward(factor, width, beta);
    Cholesky.invert(factor, width, inverse, new double[width]);
    double squaredResiduals =
        squaredYy - 2 * ArrayMaths.dot(squaredXy, beta) + ArrayMaths.quadratic(squaredXx, beta);
    return freedom * squaredResiduals / residualSquares
        - weights
        + (isRestricted ? ArrayMaths.dot(inverse, squaredXx) : 0);
  }
}
