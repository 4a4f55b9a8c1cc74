package org.saelab.estimators.area.grouped;

import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * One group's regression at one σ. With C = Ψ + σ² I and the prior N(μ, Σ), β is normal with the
 * precision P = X'C⁻¹X + Σ⁻¹ and the mean P⁻¹ (X'C⁻¹y + Σ⁻¹μ).
 */
final class GroupRegression {
  /** Past this size of y'C⁻¹y, the quadratic form is lost in rounding. */
  private static final double MOST_SQUARES = 1e13;

  /** Up to this many pivots, their product cannot overflow. */
  private static final int MOST_MULTIPLIED = 15;

  final Evidence evidence;

  /** The quadratic form of y, less μ'Σ⁻¹μ. */
  double distance;

  /** The log density of y given σ, but for terms in μ and Σ alone. */
  double logEvidence;

  /** L with P = L L', and L' times the mean. */
  private final double[] factor;

  private final double[] whitenedMean;

  GroupRegression(int width) {
    evidence = new Evidence(width);
    factor = new double[width * width];
    whitenedMean = new double[width];
  }

  /** Combines the evidence with a prior, and returns {@link #logEvidence}. */
  double fit(CoefficientPrior prior) {
    int width = whitenedMean.length;
    for (int at = 0; at < factor.length; at++) {
      factor[at] = evidence.matrix[at] + prior.precision[at];
    }
    if (!Cholesky.factor(factor, width)) {
      distance = Double.POSITIVE_INFINITY;
      logEvidence = Double.NEGATIVE_INFINITY;
      return logEvidence;
    }
    double root = 1;
    for (int j = 0; j < width; j++) {
      whitenedMean[j] = evidence.vector[j] + prior.pull[j];
      root *= factor[j * width + j];
    }
    double halfLogDeterminant =
        width <= MOST_MULTIPLIED ? FastMaths.log(root) : Cholesky.halfLogDeterminant(factor, width);
    distance = evidence.squares - Cholesky.forward(factor, width, whitenedMean);
    logEvidence = -0.5 * (distance + evidence.logDeterminant) - halfLogDeterminant;
    return logEvidence;
  }

  /** Tells whether rounding spoils this fit, given the y'C⁻¹y of one that is trusted. */
  boolean isLost(double trustedSquares) {
    return evidence.squares > Math.max(MOST_SQUARES, trustedSquares);
  }

  void draw(double[] beta, Variates variates) {
    for (int j = 0; j < beta.length; j++) {
      beta[j] = whitenedMean[j] + variates.normal();
    }
    Cholesky.backward(factor, beta.length, beta);
  }
}
