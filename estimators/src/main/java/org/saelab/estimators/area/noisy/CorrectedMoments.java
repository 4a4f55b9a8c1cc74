package org.saelab.estimators.area.noisy;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/**
 * Ybarra and Lohr's (2008) estimates of β and A, from covariates with the error variances C. These
 * steps are repeated until w settles, over m areas with p coefficients and the residuals r:
 *
 * <pre>
 * β = (Σ w (x x' − C))⁻¹ Σ w x y
 * A = max(0, Σ (r² − D − β'Cβ) / (m − p))
 * w = 1 / (A + D + β'Cβ)
 * </pre>
 */
final class CorrectedMoments {
  private static final int MOST_STEPS = 1000;

  /** The relative change below which a weight has settled. */
  private static final double SETTLED = 1e-11;

  /** Steps that go on for longer than this are swinging, and then go only part of the way. */
  private static final int FULL_STEPS = 50;

  private static final double DAMPED = 0.25;

  private static final int NONE = -1;

  private final NoisyData data;
  private final DesignMatrix x;
  private final double[] y;
  private final double[] v;
  private final int[] noisy;

  /**
   * The parameters, with the weights that they give.
   *
   * @param factor the Cholesky factor of Σ w (x x' − C)
   */
  record Solution(double[] beta, double variance, double[] weights, double[] factor) {}

  /** Takes standardised data in which every row has an estimate. */
  CorrectedMoments(NoisyData sampled) {
    data = sampled;
    x = sampled.areas().covariates();
    y = sampled.areas().estimates();
    v = sampled.areas().variances();
    noisy = sampled.noisyColumns();
  }

  /** Refuses a covariate if less than 1 / m of its weighted spread is left without its errors. */
  Solution solve() {
    Solution solution = iterate(ArrayMaths.filled(y.length, 1), NONE);
    double[] strict =
        moments(solution.weights(), y.length / (y.length - 1.0), new double[x.width()]);
    if (!Cholesky.factor(strict, x.width())) {
      throw allError(strict);
    }
    return solution;
  }

  /** Leaves out one row, and starts from the weights of the whole fit. */
  Solution solveWithout(int left, Solution whole) {
    if (y.length - 1 <= x.width()) {
      throw new InputException("there are no more sampled domains than coefficients.");
    }
    double[] weights = whole.weights().clone();
    weights[left] = 0;
    return iterate(weights, left);
  }

  private Solution iterate(double[] weights, int left) {
    int width = x.width();
    double[] added = new double[y.length];
    double[] indefinite = null;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] beta = new double[width];
      double[] factor = moments(weights, 1, beta);
      boolean isDefinite = Cholesky.factor(factor, width);
      if (!isDefinite) {
        // A few large errors can outweigh the rest at equal weights, so the plain slopes go on.
        indefinite = factor;
        beta = new double[width];
        factor = moments(weights, 0, beta);
        Cholesky.require(factor, width);
      }
      Cholesky.solve(factor, width, beta);
      double variance = modelVariance(beta, left, added);
      if (reweigh(weights, variance, added, left, step < FULL_STEPS ? 1 : DAMPED)) {
        if (isDefinite) {
          return new Solution(beta, variance, weights, factor);
        }
        break;
      }
    }
    if (indefinite != null) {
      throw allError(indefinite);
    }
    throw new InputException(
        "Ybarra and Lohr's weights did not converge in %s steps. The errors of the covariates are too large for so few domains; model=structural needs no such iteration."
            .formatted(MOST_STEPS));
  }

  /** Returns the lower triangle of Σ w (x x' − share C), and adds Σ w x y to a vector. */
  private double[] moments(double[] weights, double share, double[] products) {
    int width = x.width();
    double[] matrix = new double[width * width];
    for (int row = 0; row < y.length; row++) {
      x.accumulate(row, weights[row], y[row], matrix, products);
      for (int j : noisy) {
        matrix[j * width + j] -= share * weights[row] * data.errors().get(row, j);
      }
    }
    return matrix;
  }

  /** Returns A, and writes each β'Cβ. */
  private double modelVariance(double[] beta, int left, double[] added) {
    double[] squares = NoisyData.squares(beta);
    double sum = 0;
    for (int row = 0; row < y.length; row++) {
      double residual = y[row] - x.dot(row, beta);
      added[row] = data.errors().dot(row, squares);
      sum += row == left ? 0 : residual * residual - v[row] - added[row];
    }
    return Math.max(0, sum / (y.length - (left == NONE ? 0 : 1) - x.width()));
  }

  /**
   * Moves the weights a share of the way to their new values, and tells whether they had settled.
   */
  private boolean reweigh(
      double[] weights, double variance, double[] added, int left, double stride) {
    boolean hadSettled = true;
    for (int row = 0; row < y.length; row++) {
      double weight = row == left ? 0 : 1 / (variance + v[row] + added[row]);
      hadSettled &= Math.abs(weight - weights[row]) <= SETTLED * weight;
      weights[row] = stride * weight + (1 - stride) * weights[row];
    }
    return hadSettled;
  }

  /** Blames the last noisy covariate up to the first at which a factorisation failed. */
  private InputException allError(double[] factor) {
    int failed = 0;
    while (factor[failed * x.width() + failed] > 0) {
      failed++;
    }
    for (int j = noisy.length - 1; j >= 0; j--) {
      if (noisy[j] <= failed) {
        return data.allError(noisy[j]);
      }
    }
    return new InputException(
        "the covariate '%s' is nearly redundant. Leave it out.".formatted(x.names().get(failed)));
  }
}
