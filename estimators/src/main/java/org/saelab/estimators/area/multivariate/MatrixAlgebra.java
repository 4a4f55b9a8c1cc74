package org.saelab.estimators.area.multivariate;

import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/** Any number of variables, a domain at a time. */
final class MatrixAlgebra implements DomainAlgebra {
  private final MultivariateModel model;
  private final int m;
  private final double[] matrix;
  private final double[] inverse;
  private final double[] vector;
  private final double[] shocks;

  /** The m factors of each |W|. */
  private final double[] determinants;

  private final LogSum logs = new LogSum();

  MatrixAlgebra(MultivariateModel model) {
    this.model = model;
    m = model.m;
    matrix = new double[m * m];
    inverse = new double[m * m];
    vector = new double[m];
    shocks = new double[m];
    determinants = new double[m * model.data.domains()];
  }

  @Override
  public void weigh(double[] sigma, double[][] weights) {
    for (int i = 0; i < model.data.domains(); i++) {
      weigh(i, sigma, weights);
    }
  }

  private void weigh(int i, double[] sigma, double[][] weights) {
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a * m + b] =
            lacks(i, a, b)
                ? (a == b ? 1 : 0)
                : model.samplingCovariances[(i * m + a) * m + b] + sigma[a * m + b];
      }
    }
    Cholesky.factor(matrix, m);
    Cholesky.invert(matrix, m, inverse, vector);
    for (int a = 0; a < m; a++) {
      determinants[i * m + a] = 1 / (matrix[a * m + a] * matrix[a * m + a]);
      for (int b = 0; b <= a; b++) {
        weights[a * m + b][i] = lacks(i, a, b) ? 0 : inverse[a * m + b];
      }
    }
  }

  @Override
  public double logLikelihood(double[][] residuals, double[][] weights) {
    double squares = 0;
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        double[] weight = weights[a * m + b];
        for (int i = 0; i < weight.length; i++) {
          squares += (a == b ? 1 : 2) * weight[i] * residuals[a][i] * residuals[b][i];
        }
      }
    }
    return 0.5 * (logs.of(determinants) - squares);
  }

  @Override
  public void drawEffects(Given given, double[][] effects, double rebound, Variates variates) {
    double fresh = Math.sqrt(1 - rebound * rebound);
    for (int i = 0; i < model.data.domains(); i++) {
      for (int a = 0; a < m; a++) {
        effects[a][i] *= -rebound;
        vector[a] = (1 + rebound) * given.residuals()[a][i];
      }
      addDraw(i, given, effects, fresh, variates);
    }
  }

  /**
   * Matheron's rule: u + Σ W (r − u − e), with r in the vector, and u and e scaled draws from their
   * priors.
   */
  private void addDraw(int i, Given given, double[][] effects, double scale, Variates variates) {
    for (int a = 0; a < m; a++) {
      shocks[a] = scale * variates.normal();
      inverse[a] = scale * variates.normal();
      double effect = 0;
      double error = 0;
      for (int b = 0; b <= a; b++) {
        effect += given.root()[a * m + b] * shocks[b];
        error += model.samplingRoots[(i * m + a) * m + b] * inverse[b];
      }
      effects[a][i] += effect;
      vector[a] -= effect + error;
    }
    for (int a = 0; a < m; a++) {
      double weighted = 0;
      for (int b = 0; b < m; b++) {
        weighted += given.weights()[Math.max(a, b) * m + Math.min(a, b)][i] * vector[b];
      }
      for (int b = 0; b < m; b++) {
        effects[b][i] += given.sigma()[b * m + a] * weighted;
      }
    }
  }

  private boolean lacks(int i, int a, int b) {
    return model.lacking[i * m + a] || model.lacking[i * m + b];
  }
}
