package org.saelab.estimators.unit;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The parametric bootstrap of González-Manteiga et al. (2008) for the domains' linear predictors.
 * Errors do not depend on β, so it is 0 here. The unsampled units' errors and the unsampled
 * clusters' effects are not drawn, as their variance is known.
 */
final class LinearBootstrap {
  private final NestedErrorFit fit;
  private final NestedError model;
  private final Variances variances;
  private final LinearPredictor[] predictors;

  LinearBootstrap(NestedErrorFit fit, LinearPredictor[] predictors) {
    this.fit = fit;
    this.predictors = predictors;
    model = fit.model;
    variances = fit.variances();
  }

  double[] mse(Resampling bootstrap) {
    double[] mse =
        bootstrap.mean(predictors.length, model.isPlain() ? this::addOfSums : this::addOfUnits);
    for (int d = 0; d < mse.length; d++) {
      LinearTarget target = predictors[d].target();
      double unsampled = 1 - Arrays.stream(target.sampled()).sum();
      mse[d] +=
          unsampled * variances.units() * target.inverseUnits()
              + variances.clusters() * target.otherSquares();
    }
    return mse;
  }

  /** Draws every sampled unit. */
  private void addOfUnits(double[] sums, Variates random) {
    GroupSums groups = model.groups;
    double[] effects = new double[predictors.length];
    Arrays.setAll(effects, d -> Math.sqrt(variances.domains()) * random.normal());
    double[] truths = effects.clone();
    double[] clusterEffects = new double[groups.counts.length];
    for (int d = 0; model.hasClusters() && d < truths.length; d++) {
      for (int cluster : groups.ofDomain[d]) {
        clusterEffects[cluster] = Math.sqrt(variances.clusters()) * random.normal();
      }
      truths[d] += groups.combined(d, predictors[d].target().shares(), clusterEffects);
    }
    double[] y = new double[model.domains.length];
    for (int unit = 0; unit < y.length; unit++) {
      int d = model.domains[unit];
      double error = Math.sqrt(variances.units()) * random.normal();
      y[unit] = effects[d] + clusterEffects[groups.ofUnit[unit]] + error;
      truths[d] += error * predictors[d].target().inverseUnits();
    }
    addSquares(sums, model.fit(y, fit.isRestricted), truths);
  }

  /**
   * Draws only the sufficient statistics of the plain model: each domain's ē, the products Σ (x −
   * x̄) e = σe L z where L L' = Wxx, and the sum of squares within domains, σe² (z'z + χ²).
   */
  private void addOfSums(double[] sums, Variates random) {
    double effectSd = Math.sqrt(variances.domains());
    double errorSd = Math.sqrt(variances.units());
    double[] sampleMeans = new double[predictors.length];
    double[] truths = new double[predictors.length];
    for (int d = 0; d < truths.length; d++) {
      truths[d] = effectSd * random.normal();
      if (model.sizes[d] > 0) {
        double error = errorSd * random.normal() / Math.sqrt(model.sizes[d]);
        sampleMeans[d] = truths[d] + error;
        truths[d] += predictors[d].target().sampled()[0] * error;
      }
    }
    SemiCholesky factor = model.oneFold.withinFactor;
    double squares = 2 * random.gamma(model.oneFold.withinFreedom / 2.0);
    double[] z = new double[fit.beta.length];
    Arrays.setAll(z, j -> factor.isKept(j) ? errorSd * random.normal() : 0);
    GroupSums.Response response =
        new GroupSums.Response(
            sampleMeans, factor.times(z), variances.units() * squares + ArrayMaths.dot(z, z));
    addSquares(
        sums,
        new NestedErrorLikelihood(model, response, fit.isRestricted).maximum(new double[z.length]),
        truths);
  }

  private void addSquares(double[] sums, NestedErrorFit refit, double[] truths) {
    for (int d = 0; d < sums.length; d++) {
      double error = predictors[d].value(refit) - truths[d];
      sums[d] += error * error;
    }
  }
}
