package org.saelab.estimators.fayherriot.multivariate;

import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/** The m × m algebra of each domain. Two variables, the usual case, are written out. */
final class DomainAlgebra {
  private final MultivariateModel model;
  private final int m;
  private final double[] matrix;
  private final double[] inverse;
  private final double[] vector;
  private final double[] shocks;
  private final LogSum logs = new LogSum();

  DomainAlgebra(MultivariateModel model) {
    this.model = model;
    m = model.m;
    matrix = new double[m * m];
    inverse = new double[m * m];
    vector = new double[m];
    shocks = new double[m];
  }

  /**
   * Writes each W = (V + Σ)⁻¹, zero for a lacking variable, and returns the log likelihood of the
   * residuals.
   */
  double weigh(double[] sigma, double[] residuals, double[] weights) {
    double squares = 0;
    double[] v = model.noise;
    for (int i = 0; i < model.data.domains(); i++) {
      if (m == 1 && !model.lacking[i]) {
        weights[i] = 1 / (v[i] + sigma[0]);
        squares += weights[i] * residuals[i] * residuals[i];
        logs.add(weights[i]);
      } else if (m == 2 && !model.lacking[2 * i] && !model.lacking[2 * i + 1]) {
        double a = v[4 * i] + sigma[0];
        double b = v[4 * i + 2] + sigma[2];
        double c = v[4 * i + 3] + sigma[3];
        double scale = 1 / (a * c - b * b);
        weights[4 * i] = c * scale;
        weights[4 * i + 1] = -b * scale;
        weights[4 * i + 2] = -b * scale;
        weights[4 * i + 3] = a * scale;
        double r = residuals[2 * i];
        double s = residuals[2 * i + 1];
        squares += (c * r * r - 2 * b * r * s + a * s * s) * scale;
        logs.add(scale);
      } else {
        squares += weighAny(i, sigma, residuals, weights);
      }
    }
    return 0.5 * (logs.take() - squares);
  }

  private double weighAny(int i, double[] sigma, double[] residuals, double[] weights) {
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a * m + b] =
            lacks(i, a, b) ? (a == b ? 1 : 0) : model.noise[(i * m + a) * m + b] + sigma[a * m + b];
      }
    }
    Cholesky.factor(matrix, m);
    Cholesky.invert(matrix, m, inverse, vector);
    double squares = 0;
    for (int a = 0; a < m; a++) {
      logs.add(1 / (matrix[a * m + a] * matrix[a * m + a]));
      for (int b = 0; b < m; b++) {
        double weight = lacks(i, a, b) ? 0 : inverse[a * m + b];
        weights[(i * m + a) * m + b] = weight;
        squares += weight * residuals[i * m + a] * residuals[i * m + b];
      }
    }
    return squares;
  }

  /** Draws each θ − B'x given the residuals. The root is Σ's Cholesky factor. */
  void drawEffects(
      double[] sigma,
      double[] root,
      double[] residuals,
      double[] weights,
      double[] effects,
      Variates variates) {
    for (int i = 0; i < model.data.domains(); i++) {
      if (m == 1) {
        double gain = sigma[0] * weights[i];
        effects[i] =
            gain * residuals[i] + Math.sqrt(Math.max(0, sigma[0] * (1 - gain))) * variates.normal();
      } else if (m == 2) {
        // The gain is G = Σ W, and the covariance Σ − G Σ.
        double g11 = sigma[0] * weights[4 * i] + sigma[2] * weights[4 * i + 2];
        double g12 = sigma[0] * weights[4 * i + 1] + sigma[2] * weights[4 * i + 3];
        double g21 = sigma[2] * weights[4 * i] + sigma[3] * weights[4 * i + 2];
        double g22 = sigma[2] * weights[4 * i + 1] + sigma[3] * weights[4 * i + 3];
        double first =
            Math.sqrt(Math.abs(sigma[0] - g11 * sigma[0] - g12 * sigma[2]) + 1e-15 * sigma[0]);
        double shared = (sigma[2] - g21 * sigma[0] - g22 * sigma[2]) / first;
        double second =
            Math.sqrt(Math.abs(sigma[3] - g21 * sigma[2] - g22 * sigma[3] - shared * shared));
        double z = variates.normal();
        effects[2 * i] = g11 * residuals[2 * i] + g12 * residuals[2 * i + 1] + first * z;
        effects[2 * i + 1] =
            g21 * residuals[2 * i]
                + g22 * residuals[2 * i + 1]
                + shared * z
                + second * variates.normal();
      } else {
        drawAny(i, sigma, root, residuals, weights, effects, variates);
      }
    }
  }

  /** Matheron's rule: u + Σ W (r − u − e), with u and e from their priors. */
  private void drawAny(
      int i,
      double[] sigma,
      double[] root,
      double[] residuals,
      double[] weights,
      double[] effects,
      Variates variates) {
    for (int a = 0; a < m; a++) {
      shocks[a] = variates.normal();
      inverse[a] = variates.normal();
      double effect = 0;
      double error = 0;
      for (int b = 0; b <= a; b++) {
        effect += root[a * m + b] * shocks[b];
        error += model.noiseRoots[(i * m + a) * m + b] * inverse[b];
      }
      effects[i * m + a] = effect;
      vector[a] = residuals[i * m + a] - effect - error;
    }
    for (int a = 0; a < m; a++) {
      double weighted = 0;
      for (int b = 0; b < m; b++) {
        weighted += weights[(i * m + a) * m + b] * vector[b];
      }
      for (int b = 0; b < m; b++) {
        effects[i * m + b] += sigma[b * m + a] * weighted;
      }
    }
  }

  private boolean lacks(int i, int a, int b) {
    return model.lacking[i * m + a] || model.lacking[i * m + b];
  }
}
