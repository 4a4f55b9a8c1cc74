package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.mcmc.Posterior;

/**
 * The posterior mean and variance of one variable's θ in unsampled domains, from the draws of the
 * parameters alone, for domains that are too many to be drawn one by one:
 *
 * <pre>E θ = x'E β + E u    Var θ = Var(x'β) + 2 x'Cov(β, u) + Var u + E τ²</pre>
 */
public final class LogPredictions {
  private final DesignMatrix patterns;
  private final double domainVariance;
  private final double[] patternMeans;
  private final double[] patternVariances;
  private final double[] levelMeans;
  private final double[] levelVariances;

  /** By level, the covariance of its effect with each coefficient. */
  private final double[][] covariances;

  public LogPredictions(FactorModel model, Posterior posterior, int variable) {
    patterns = model.data.patterns();
    int terms = patterns.width();
    double[][] coefficients = new double[terms][];
    double[] means = new double[terms];
    for (int j = 0; j < terms; j++) {
      coefficients[j] = posterior.draws(model.coefficientColumn(variable) + j);
      means[j] = centre(coefficients[j]);
    }
    double[][] ofCoefficients = new double[terms][];
    Arrays.setAll(ofCoefficients, j -> covariances(coefficients[j], coefficients));
    patternMeans = new double[patterns.rows()];
    patternVariances = new double[patterns.rows()];
    for (int pattern = 0; pattern < patterns.rows(); pattern++) {
      patternMeans[pattern] = patterns.dot(pattern, means);
      for (int j = 0; j < terms; j++) {
        patternVariances[pattern] +=
            patterns.get(pattern, j) * patterns.dot(pattern, ofCoefficients[j]);
      }
    }
    levelMeans = new double[model.factor.count()];
    levelVariances = new double[levelMeans.length];
    covariances = new double[levelMeans.length][terms];
    for (int level = 0; level < model.factor.levels().size(); level++) {
      double[] effects = posterior.draws(model.effectColumn(variable, level));
      levelMeans[level] = centre(effects);
      levelVariances[level] = Scaling.meanSquare(effects, 0);
      covariances[level] = covariances(effects, coefficients);
    }
    domainVariance = Scaling.meanSquare(posterior.draws(model.tauColumn(variable)), 0);
  }

  public double mean(int pattern, int level) {
    return patternMeans[pattern] + levelMeans[level];
  }

  public double variance(int pattern, int level) {
    return patternVariances[pattern]
        + 2 * patterns.dot(pattern, covariances[level])
        + levelVariances[level]
        + domainVariance;
  }

  /** Takes their mean from some draws, and returns it. */
  private static double centre(double[] draws) {
    double mean = Scaling.mean(draws);
    Arrays.setAll(draws, i -> draws[i] - mean);
    return mean;
  }

  private static double[] covariances(double[] centred, double[][] others) {
    return ArrayMaths.tabulate(
        others.length, j -> Sums.ofProducts(centred, others[j]) / centred.length);
  }
}
