package org.saelab.estimators.area.grouped;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.ScalarModel;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.population.InputException;

/**
 * Dumbacher and Larsen's models of sections 4.3 to 4.5, as one model with two switches. In group f:
 *
 * <pre>y ~ N(θ, Ψ_f)    θ_i ~ N(x_i'β_f, σ_f²)    σ_f ~ U(0, mostSd)</pre>
 *
 * <p>y holds the direct estimates of θ, with the known covariance matrix Ψ_f, and x the k
 * covariates. Ψ_f is diagonal unless the group has a spectrum. β_f ~ N(0, 100 I), or in the
 * multilevel models N(μ, Σ) with μ ~ N(0, 100 I) and Σ ~ IW(k + 1, I). The targets are the θ.
 */
public final class GroupedModel implements Model {
  /**
   * What may be chosen.
   *
   * @param scaled whether the priors apply to standardised data
   * @param exponentiated whether the targets are exp(θ)
   * @param coefficientSd the prior sd of β, or of μ
   * @param modelDegrees the degrees of freedom of t model errors; infinite for normal ones
   * @param samplingDegrees the same for sampling errors, which are multivariate t in a correlated
   *     group
   */
  public record Options(
      boolean multilevel,
      boolean scaled,
      boolean exponentiated,
      double mostSd,
      double coefficientSd,
      double modelDegrees,
      double samplingDegrees) {}

  final Options options;
  final List<DomainGroup> groups;
  final Scaling scaling;
  final DesignMatrix x;
  final double[] y;
  final double[] variances;
  final double @Nullable [] floors;
  final List<IntPredicate> checked;

  /**
   * Prepares a model.
   *
   * @param data variances may be 0, for a domain that is known exactly
   * @param floors a lower limit on each sampled θ, at most its y, to which the joint posterior is
   *     restricted; or null
   * @param checked sets of rows for which to find the posterior predictive p-value of Σ (y − θ)² /
   *     ψ
   */
  public GroupedModel(
      AreaData data,
      List<DomainGroup> groups,
      Options options,
      double @Nullable [] floors,
      List<IntPredicate> checked) {
    this.options = options;
    this.groups = groups;
    this.checked = checked;
    scaling = options.scaled() ? data.scaling() : Scaling.none(data.covariates());
    AreaData standard = data.standardised(scaling);
    x = standard.covariates();
    y = standard.estimates();
    variances = standard.variances();
    this.floors = floors == null ? null : scaling.standardise(floors);
    if (floors != null && Double.isFinite(options.modelDegrees())) {
      throw new InputException("a posterior cannot be restricted when the model errors are t.");
    }
  }

  @Override
  public int targets() {
    return y.length;
  }

  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    x.names().stream()
        .filter(name -> options.multilevel())
        .forEach(name -> names.add("mu[" + name + "]"));
    for (DomainGroup group : groups) {
      x.names().forEach(name -> names.add("beta[" + name + "][" + group.name() + "]"));
      names.add("sigma[" + group.name() + "]");
    }
    return names;
  }

  /** The checks, and then each chance that a new estimate is below the observed one. */
  @Override
  public int means() {
    return checked.size() + targets();
  }

  @Override
  public int warmup() {
    if (options.multilevel() || !hasNormalErrors()) {
      return 150;
    }
    return floors == null ? 1 : GroupedChain.SETTLED_WARMUP;
  }

  /** Tells whether all errors are normal, so that {@link GroupGrid} serves. */
  boolean hasNormalErrors() {
    return Double.isInfinite(options.modelDegrees())
        && Double.isInfinite(options.samplingDegrees());
  }

  @Override
  public Chain start(Tuning tuning) {
    return new GroupedChain(this, tuning, -1);
  }

  /** Returns the p-value of each checked set. */
  public double[] checks(Posterior posterior) {
    return posterior.means(0, checked.size());
  }

  public double[] pValues(Posterior posterior) {
    return Screening.pValues(
        posterior.means(checked.size(), targets()),
        row -> !Double.isNaN(y[row]) && variances[row] > 0);
  }

  /**
   * Refits a multilevel model with normal errors without one group, and returns the chance that a
   * new group lies further from μ, by Mahalanobis distance. Its σ is that of a random other group.
   */
  public Marginal heldOutPValue(int group, UniformRandomProvider random) {
    Model without = new ScalarModel(warmup(), 0, tuning -> new GroupedChain(this, tuning, group));
    return Posterior.sample(without, ChainPlan.fixed(500), random).targets().get(0);
  }
}
