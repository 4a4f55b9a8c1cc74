package org.saelab.estimators.area.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.screening.LeaveOneOut;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;

/**
 * The Bayesian models of Gershunskaya and Savitsky, section 2 and Table 1: FH is equations 1 and 2,
 * FHS is 3 to 6, and FHSC puts 7 and 8 in place of 4 and 6.
 *
 * <pre>
 * y ~ N(θ, σ²)                θ ~ N(μ + x'β, τ²)
 * v ~ Gamma(a n* / 2, mean σ²)  σ² ~ IG(2, b exp(z'γ))
 * </pre>
 *
 * <p>y is the direct estimate of θ, v the estimate of its true variance σ², n* the relative sample
 * size, and x and z the covariates of θ and σ². FH takes σ² = v. FHSC draws each domain's (μ, b)
 * from a mixture. τ² has a {@link ModelVariancePrior}, the precisions of μ and β have Gamma(1, 1)
 * priors, and log a and log b have t3 priors. The targets are the θ.
 */
public final class FayHerriotModel implements Model {
  /** The models. */
  public enum Kind {
    /** Known variances. */
    FH,
    /** Known variances, smoothed beforehand by a fitted function of z. */
    FH_V,
    /** Variances modelled with the estimates. */
    FHS,
    /** FHS with clusters. */
    FHSC
  }

  /**
   * What may be chosen.
   *
   * @param scaled whether the priors apply to standardised data
   * @param exponentiated whether the targets are exp(θ)
   * @param shape a, or NaN to estimate it
   * @param clusters K, for FHSC
   * @param posteriorSmoothing whether FH-V plugs in the posterior mean of each σ² under equations 5
   *     and 6
   * @param leavesOneOut whether the p-values are those of {@link LeaveOneOut}
   * @param prior the prior of τ²
   */
  public record Options(
      boolean scaled,
      boolean exponentiated,
      double shape,
      int clusters,
      boolean posteriorSmoothing,
      boolean leavesOneOut,
      ModelVariancePrior prior) {}

  final Options options;
  final Scaling scaling;

  /** The data, standardised. */
  final AreaData data;

  final Kind kind;

  /** Prepares a model. The generator is used only to smooth FH-V's variances by their posterior. */
  public FayHerriotModel(Kind kind, AreaData given, Options options, UniformRandomProvider random) {
    this.kind = kind;
    this.options = options;
    scaling = options.scaled() ? given.scaling() : Scaling.none(given.covariates());
    AreaData standard =
        (options.scaled() ? given.withStandardVarianceCovariates() : given).standardised(scaling);
    if (kind != Kind.FH_V) {
      data = standard;
    } else if (options.posteriorSmoothing()) {
      data =
          standard.withVariances(
              VarianceSmoother.posteriorMeans(standard, options.shape(), random));
    } else {
      data = standard.withVariances(VarianceSmoother.fitted(standard));
    }
  }

  boolean modelsVariances() {
    return kind == Kind.FHS || kind == Kind.FHSC;
  }

  @Override
  public int targets() {
    return data.rows();
  }

  /**
   * In FHSC the intercept and b are averages over the sampled domains, which do not depend on
   * labels.
   */
  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    data.covariates().names().forEach(name -> names.add("beta[" + name + "]"));
    names.add("tau");
    if (modelsVariances()) {
      names.addAll(List.of("a", "b"));
      data.varianceCovariates().names().forEach(name -> names.add("gamma[" + name + "]"));
    }
    names.addAll(kind == Kind.FHSC ? List.of("alpha", "occupied_clusters") : List.of());
    return names;
  }

  /** Each σ², and then each chance that a new estimate is below the observed one. */
  @Override
  public int means() {
    return 2 * targets();
  }

  /** The prior of log a is t3, and the data often set no upper bound on it. */
  @Override
  public boolean spansMagnitudes(String parameter) {
    return parameter.equals("a");
  }

  @Override
  public int warmup() {
    return kind == Kind.FHSC ? 1000 : 200;
  }

  @Override
  public int leastWarmup() {
    return switch (kind) {
      case FH, FH_V -> 50;
      case FHS -> 200;
      case FHSC -> 400;
    };
  }

  @Override
  public Chain start(Tuning tuning) {
    return new FayHerriotChain(this, tuning);
  }

  /** Returns the sampling variances that the model used or inferred, on its own scale. */
  public double[] smoothedVariances(Posterior posterior) {
    return Arrays.stream(modelsVariances() ? posterior.means(0, targets()) : data.variances())
        .map(v -> v * scaling.unit() * scaling.unit())
        .toArray();
  }

  public double[] pValues(Posterior posterior) {
    if (options.leavesOneOut()) {
      LeaveOneOut all = new LeaveOneOut(targets());
      posterior.chains().forEach(chain -> all.merge(((FayHerriotChain) chain).leftOut));
      return all.pValues();
    }
    return Screening.pValues(
        posterior.means(targets(), targets()), row -> !Double.isNaN(data.estimates()[row]));
  }
}
