package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * Every domain's mean under the {@link NestedError} model, by the {@link LinearPredictor}. That is
 * the EBLUP, or with weights the pseudo-EBLUP of You and Rao (2002, Canadian Journal of Statistics
 * 30, 431-439). A domain that is sampled whole has its own mean, and no error.
 */
public final class UnitEblup {
  private final NestedErrorFit fit;
  private final NestedErrorFit errorFit;
  private final LinearPredictor[] predictors;

  /** The variances that the analytic errors take as true. */
  private final Variances truth;

  /** By domain, the mean of its units if they are all sampled, and otherwise NaN. */
  private final double[] known;

  private UnitEblup(
      NestedErrorFit fit,
      NestedErrorFit errorFit,
      Variances truth,
      IntFunction<LinearTarget> targets) {
    this.truth = truth;
    this.fit = fit;
    this.errorFit = errorFit;
    predictors = new LinearPredictor[fit.model.sizes.length];
    Arrays.setAll(predictors, d -> new LinearPredictor(fit.model, targets.apply(d)));
    known = ArrayMaths.filled(predictors.length, Double.NaN);
  }

  /**
   * Predicts the mean of each domain's units.
   *
   * @param errorFit the fit whose variances the MSEs take as true
   */
  public static UnitEblup ofActualMeans(
      NestedErrorFit fit,
      NestedErrorFit errorFit,
      double[] y,
      DomainMeans population,
      ClusterSizes clusters) {
    NestedError model = fit.model;
    UnitEblup eblup =
        new UnitEblup(
            fit,
            errorFit,
            ofWeightedMeans(errorFit, y),
            d -> LinearTarget.actualMean(model, population, clusters, d));
    double[] means = model.oneFold.groups.response(y).means();
    Arrays.setAll(
        eblup.known, d -> model.sizes[d] == population.units()[d] ? means[d] : Double.NaN);
    return eblup;
  }

  /** Predicts each domain's X̄'β + u, as You and Rao do. */
  public static UnitEblup ofModelMeans(NestedErrorFit fit, DomainMeans population) {
    return new UnitEblup(
        fit, fit, fit.variances(), d -> LinearTarget.modelMean(fit.model, population, d));
  }

  /**
   * Returns the variances with σe² as the noise of a weighted mean has it. That rests on Σ w² e²,
   * which is the larger where heavy weights go with large errors.
   */
  public static Variances ofWeightedMeans(NestedErrorFit fit, double[] y) {
    if (fit.model.biasShare() == 0) {
      return fit.variances();
    }
    double[] weights = fit.model.weights();
    double[] squares = Arrays.stream(weights).map(weight -> weight * weight).toArray();
    double[] errors = squaredErrors(fit, y);
    double factor =
        ArrayMaths.dot(squares, errors)
            / Arrays.stream(squares).sum()
            / (ArrayMaths.dot(weights, errors) / Arrays.stream(weights).sum());
    Variances fitted = fit.variances();
    return new Variances(fitted.domains(), fitted.clusters(), factor * fitted.units());
  }

  /**
   * Returns each unit's e², over what is left of its variance once its own y has pulled its fit.
   */
  private static double[] squaredErrors(NestedErrorFit fit, double[] y) {
    GroupSums groups = fit.model.groups;
    double[] errors = fit.standardisedErrors(y);
    for (int unit = 0; unit < errors.length; unit++) {
      int group = groups.ofUnit[unit];
      double gamma =
          fit.model.hasClusters() ? -fit.clusterEffect(group).slope() : fit.shrinkage(group);
      double share = groups.weights[unit] / groups.weightSums[group];
      errors[unit] *= errors[unit] / (1 - 2 * gamma * share + gamma / groups.sizes[group]);
    }
    return errors;
  }

  /** Returns the means. The MSE is g1 + g2 + 2 g3, unless there are bootstrap replicates. */
  public Prediction predict(Resampling bootstrap) {
    double[] values = new double[known.length];
    Arrays.setAll(values, d -> isKnown(d) ? known[d] : predictors[d].value(fit));
    double[] mse =
        bootstrap.replicates() == 0
            ? analyticMse()
            : new LinearBootstrap(errorFit, predictors).mse(bootstrap);
    Arrays.setAll(mse, d -> isKnown(d) ? 0 : mse[d]);
    return new Prediction(values, mse);
  }

  private boolean isKnown(int domain) {
    return !Double.isNaN(known[domain]);
  }

  private double[] analyticMse() {
    double[] covariances = errorFit.covariances(truth);
    double[] mse = ownVariances();
    for (int d = 0; d < mse.length; d++) {
      mse[d] += fit.biasVariance + ArrayMaths.quadratic(covariances, leverage(d));
    }
    return mse;
  }

  private double[] leverage(int domain) {
    return predictors[domain].leverage(predictors[domain].coefficients(fit.variances()));
  }

  /** Returns each domain's g1 + 2 g3. */
  private double[] ownVariances() {
    Variances variances = errorFit.variances();
    double[] j = errorFit.varianceCovariances();
    double[] own = new double[predictors.length];
    for (int d = 0; d < own.length; d++) {
      LinearPredictor predictor = predictors[d];
      own[d] =
          predictor.g1(predictor.coefficients(variances), truth) + 2 * predictor.g3(variances, j);
    }
    return own;
  }

  /** Returns normal errors of the means: the error of β, which all share, and each domain's own. */
  public JointErrors jointErrors() {
    int width = fit.beta.length;
    SemiCholesky factor = SemiCholesky.ofProducts(errorFit.covariances(truth), width);
    double[] own = ownVariances();
    double[][] leverages = new double[own.length][];
    Arrays.setAll(leverages, this::leverage);
    return (number, random) -> {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[] shared = factor.times(normal.samples(width).toArray());
      double bias = Math.sqrt(fit.biasVariance) * normal.sample();
      double[] errors = new double[own.length];
      for (int d = 0; d < errors.length; d++) {
        errors[d] =
            isKnown(d)
                ? 0
                : bias + ArrayMaths.dot(leverages[d], shared) + Math.sqrt(own[d]) * normal.sample();
      }
      return errors;
    };
  }
}
