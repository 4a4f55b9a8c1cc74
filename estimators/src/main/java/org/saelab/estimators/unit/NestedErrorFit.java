package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;

/** A fit of the {@link NestedError} model. */
public final class NestedErrorFit {
  /** σu², σv² and σe², or a figure for each. Without clusters σv² is 0. */
  public record Variances(double domains, double clusters, double units) {}

  /**
   * A sampled cluster's effect, given the sample and its domain's effect u. It is normal with the
   * mean intercept + slope × u.
   */
  public record ClusterEffect(double intercept, double slope, double variance) {}

  final NestedError model;
  final boolean isRestricted;
  final TwoFoldLikelihood.Maximum maximum;

  /** β, in the model's basis. */
  final double[] beta;

  /** By group, r = ȳ − x̄'β; 0 without a sample. */
  final double[] groupResiduals;

  /** By domain, the pooled r of its groups. */
  final double[] residuals;

  /** The variance of the {@link SelectionBias} that was removed. */
  final double biasVariance;

  private final Pooling[] poolings;
  private final Function<Variances, double[]> covariances;

  NestedErrorFit(
      NestedError model,
      boolean isRestricted,
      TwoFoldLikelihood.Maximum maximum,
      double[] beta,
      Function<Variances, double[]> covariances,
      double[] groupResiduals,
      double biasVariance) {
    this.biasVariance = biasVariance;
    this.model = model;
    this.isRestricted = isRestricted;
    this.maximum = maximum;
    this.beta = beta;
    this.covariances = covariances;
    this.groupResiduals = groupResiduals;
    poolings = poolings(model, maximum.variances());
    residuals = new double[poolings.length];
    Arrays.setAll(residuals, d -> model.groups.combined(d, poolings[d].shares(), groupResiduals));
  }

  /** Returns the fit at some variances. The response is y less x'start. */
  static NestedErrorFit solved(
      NestedError model,
      boolean isRestricted,
      TwoFoldLikelihood.Maximum maximum,
      GroupSums.Response response,
      double[] start,
      double biasVariance) {
    Variances variances = maximum.variances();
    CoefficientEquations equations =
        new CoefficientEquations(model.groups, response, poolings(model, variances), 1);
    return new NestedErrorFit(
        model,
        isRestricted,
        maximum,
        ArrayMaths.plus(equations.beta, 1, start),
        truth -> equations.covariances(model.groups, poolings(model, variances), truth),
        model.groups.residuals(response, equations.beta),
        biasVariance);
  }

  private static Pooling[] poolings(NestedError model, Variances variances) {
    Pooling[] poolings = new Pooling[model.sizes.length];
    Arrays.setAll(poolings, d -> Pooling.byWeight(model.groups, d, variances));
    return poolings;
  }

  public Variances variances() {
    return maximum.variances();
  }

  public double[] coefficients() {
    return model.basis.originalCoefficients(beta);
  }

  public double[] coefficientErrors() {
    return model.basis.originalErrors(covariances(variances()));
  }

  /** Computes the covariances of β in the model's basis, were some variances true. */
  double[] covariances(Variances truth) {
    return covariances.apply(truth);
  }

  /** Returns the log of the likelihood that was maximised. */
  public double logLikelihood() {
    return -(maximum.deviance() + (isRestricted ? model.basis.logDeterminant() : 0)) / 2;
  }

  /** Returns γ, the share of a domain's mean residual that its effect gets. */
  public double shrinkage(int domain) {
    return poolings[domain].shrinkage();
  }

  /** Returns û = γ r, the mean of a domain's effect given the sample. */
  public double effect(int domain) {
    return shrinkage(domain) * residuals[domain];
  }

  /** Returns σu² (1 − γ), the variance of a domain's effect given the sample. */
  public double effectVariance(int domain) {
    return variances().domains() * (1 - shrinkage(domain));
  }

  /**
   * Returns the law of a cluster's effect in a model that has clusters. With γc = n σv² / (n σv² +
   * σe²), it has the mean γc (rc − u) and the variance σv² (1 − γc).
   */
  public ClusterEffect clusterEffect(int cluster) {
    double between = model.groups.sizes[cluster] * variances().clusters();
    double gamma = between / (between + variances().units());
    return new ClusterEffect(
        gamma * groupResiduals[cluster], -gamma, variances().clusters() * (1 - gamma));
  }

  /**
   * Returns each sampled domain's r over its standard deviation, which is standard normal under the
   * model.
   */
  public double[] standardisedEffects() {
    return IntStream.range(0, residuals.length)
        .filter(d -> model.sizes[d] > 0)
        .mapToDouble(
            d ->
                residuals[d]
                    / Math.sqrt(variances().domains() + variances().units() / poolings[d].size()))
        .toArray();
  }

  /** Returns each unit's (y − x'β − û − v̂) / σe. */
  public double[] standardisedErrors(double[] y) {
    double[] errors = fitted();
    for (int unit = 0; unit < y.length; unit++) {
      double u = effect(model.domains[unit]);
      ClusterEffect v = clusterEffect(model.groups.ofUnit[unit]);
      errors[unit] =
          (y[unit] - errors[unit] - u - (v.intercept() + v.slope() * u))
              / Math.sqrt(variances().units());
    }
    return errors;
  }

  /** Returns the large-sample standard errors of the variances. */
  public Variances varianceErrors() {
    double[] j = varianceCovariances();
    return new Variances(Math.sqrt(j[0]), Math.sqrt(j[4]), Math.sqrt(j[8]));
  }

  /** Returns J, the large-sample covariances of the three variances, row by row. */
  double[] varianceCovariances() {
    return new VarianceInformation(model.varianceGroups, variances()).inverse(model.hasClusters());
  }

  /** Returns each sampled unit's x'β. */
  public double[] fitted() {
    double[] fitted = new double[model.domains.length];
    for (int j = 0; j < beta.length; j++) {
      ArrayMaths.add(fitted, beta[j], model.basis.columns[j]);
    }
    return fitted;
  }
}
