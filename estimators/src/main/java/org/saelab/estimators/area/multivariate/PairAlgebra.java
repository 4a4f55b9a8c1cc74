package org.saelab.estimators.area.multivariate;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/**
 * Two variables, the usual case, written out. Each loop runs over the domains without a branch, and
 * is short enough for the JIT to turn into vector instructions.
 */
final class PairAlgebra implements DomainAlgebra {
  /** 1 where a domain has the variable, and else 0. */
  private final double[] hasFirst;

  private final double[] hasSecond;

  /** V, with a variance of 1 for a lacking variable. */
  private final double[] v11;

  private final double[] v21;
  private final double[] v22;

  /** Each |W|. */
  private final double[] determinants;

  private final double[] roots;
  private final double[] shared;
  private final double[] shocks;
  private final LogSum logs = new LogSum();

  PairAlgebra(MultivariateModel model) {
    int domains = model.data.domains();
    hasFirst = ArrayMaths.tabulate(domains, i -> model.lacking[2 * i] ? 0 : 1);
    hasSecond = ArrayMaths.tabulate(domains, i -> model.lacking[2 * i + 1] ? 0 : 1);
    v11 =
        ArrayMaths.tabulate(
            domains, i -> model.lacking[2 * i] ? 1 : model.samplingCovariances[4 * i]);
    v21 = ArrayMaths.tabulate(domains, i -> model.samplingCovariances[4 * i + 2]);
    v22 =
        ArrayMaths.tabulate(
            domains, i -> model.lacking[2 * i + 1] ? 1 : model.samplingCovariances[4 * i + 3]);
    determinants = new double[v11.length];
    roots = new double[v11.length];
    shared = new double[v11.length];
    shocks = new double[v11.length];
  }

  @Override
  public void weigh(double[] sigma, double[][] weights) {
    double[] w11 = weights[0];
    double[] w21 = weights[2];
    double[] w22 = weights[3];
    double s11 = sigma[0];
    double s21 = sigma[2];
    double s22 = sigma[3];
    for (int i = 0; i < w11.length; i++) {
      w11[i] = v22[i] + hasSecond[i] * s22;
      w22[i] = v11[i] + hasFirst[i] * s11;
    }
    for (int i = 0; i < w11.length; i++) {
      w21[i] = v21[i] + hasFirst[i] * hasSecond[i] * s21;
    }
    for (int i = 0; i < w11.length; i++) {
      determinants[i] = 1 / (w11[i] * w22[i] - w21[i] * w21[i]);
    }
    for (int i = 0; i < w11.length; i++) {
      w11[i] *= hasFirst[i] * determinants[i];
      w22[i] *= hasSecond[i] * determinants[i];
    }
    for (int i = 0; i < w11.length; i++) {
      w21[i] *= -determinants[i];
    }
  }

  @Override
  public double logLikelihood(double[][] residuals, double[][] weights) {
    double[] r1 = residuals[0];
    double[] r2 = residuals[1];
    double[] w11 = weights[0];
    double[] w21 = weights[2];
    double[] w22 = weights[3];
    double squares = 0;
    for (int i = 0; i < r1.length; i++) {
      squares += r1[i] * (w11[i] * r1[i] + 2 * w21[i] * r2[i]) + w22[i] * r2[i] * r2[i];
    }
    return 0.5 * (logs.of(determinants) - squares);
  }

  /** The mean is Σ W r, and the covariance C = Σ − Σ W Σ. */
  @Override
  public void drawEffects(Given given, double[][] effects, double rebound, Variates variates) {
    double[] sigma = given.sigma();
    double[][] weights = given.weights();
    double fresh = Math.sqrt(1 - rebound * rebound);
    double[] first = effects[0];
    double[] second = effects[1];
    pull(weights[0], weights[2], given.residuals(), roots);
    pull(weights[2], weights[3], given.residuals(), shared);
    combine(sigma[0], sigma[2], rebound, first);
    combine(sigma[2], sigma[3], rebound, second);

    covariance(sigma[0], sigma[0], sigma[2], sigma[0], sigma[2], weights, roots);
    covariance(sigma[2], sigma[0], sigma[2], sigma[2], sigma[3], weights, shared);
    double least = 1e-15 * sigma[0];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(Math.abs(roots[i]) + least);
      shared[i] /= roots[i];
    }
    variates.normals(shocks);
    shake(first, fresh, roots);
    shake(second, fresh, shared);

    covariance(sigma[3], sigma[2], sigma[3], sigma[2], sigma[3], weights, roots);
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(Math.abs(roots[i] - shared[i] * shared[i]));
    }
    variates.normals(shocks);
    shake(second, fresh, roots);
  }

  private static void pull(
      double[] onFirst, double[] onSecond, double[][] residuals, double[] into) {
    double[] r1 = residuals[0];
    double[] r2 = residuals[1];
    for (int i = 0; i < into.length; i++) {
      into[i] = onFirst[i] * r1[i] + onSecond[i] * r2[i];
    }
  }

  private void combine(double onFirst, double onSecond, double rebound, double[] into) {
    double first = (1 + rebound) * onFirst;
    double second = (1 + rebound) * onSecond;
    for (int i = 0; i < into.length; i++) {
      into[i] = first * roots[i] + second * shared[i] - rebound * into[i];
    }
  }

  /** Writes an entry of C: that of Σ, less a' W b for the columns a and b of Σ. */
  private static void covariance(
      double entry, double a1, double a2, double b1, double b2, double[][] weights, double[] into) {
    double[] w11 = weights[0];
    double[] w21 = weights[2];
    double[] w22 = weights[3];
    double on11 = a1 * b1;
    double on21 = a1 * b2 + a2 * b1;
    double on22 = a2 * b2;
    for (int i = 0; i < into.length; i++) {
      into[i] = entry - on11 * w11[i] - on21 * w21[i] - on22 * w22[i];
    }
  }

  private void shake(double[] effects, double scale, double[] loadings) {
    for (int i = 0; i < effects.length; i++) {
      effects[i] += scale * loadings[i] * shocks[i];
    }
  }
}
