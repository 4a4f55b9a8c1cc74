package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.Optional;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.population.InputException;

/**
 * The nested-error model of Battese, Harter and Fuller (1988, JASA 83, 28-36) on one sample's
 * covariates. Where the sample has clusters it is two-fold (Stukel and Rao 1999):
 *
 * <pre>y = x'β + u_d + v_c + e      u ~ N(0, σu²)      v ~ N(0, σv²)      e ~ N(0, σe²)</pre>
 *
 * <p>This holds what does not depend on y, so that a bootstrap refits cheaply. Covariates are in an
 * orthonormal {@link Basis}. Threads may share it.
 */
public final class NestedError {
  final SampledUnits sample;
  final Basis basis;
  final int[] domains;
  final int[] sizes;

  /** The sums behind β and the effects. */
  final GroupSums groups;

  /** The sums behind the variances. */
  final GroupSums varianceGroups;

  /** The unweighted sums by domain. */
  final OneFoldSums oneFold;

  /** The unweighted products within groups. */
  private final SemiCholesky withinFactor;

  final GroupSums unweighted;
  private final String clusterFault;
  final InformativeWeights.Shares shares;

  /** The sums with the whole weights, scaled within domains, where the shares are not 0. */
  final GroupSums whole;

  /**
   * Makes the model without weights. It refuses a sample that cannot tell σu² from σe², and leaves
   * out clusters that cannot give σv².
   */
  public NestedError(SampledUnits sample) {
    SampledUnits.requireEstimable(sample.x());
    this.sample = sample;
    basis = new Basis(sample.x());
    domains = sample.domains();
    oneFold = new OneFoldSums(GroupSums.of(basis, sample, domains));
    sizes = oneFold.groups.counts;
    GroupSums finest =
        sample.hasClusters() ? GroupSums.of(basis, sample, sample.clusters()) : oneFold.groups;
    clusterFault = sample.hasClusters() ? clusterFault(finest, oneFold) : "";
    unweighted = clusterFault.isEmpty() ? finest : oneFold.groups;
    withinFactor = unweighted.withinFactor();
    groups = unweighted;
    varianceGroups = unweighted;
    whole = unweighted;
    shares = InformativeWeights.Shares.NONE;
  }

  private NestedError(
      NestedError model,
      GroupSums groups,
      GroupSums varianceGroups,
      GroupSums whole,
      InformativeWeights.Shares shares) {
    sample = model.sample;
    basis = model.basis;
    domains = model.domains;
    oneFold = model.oneFold;
    sizes = model.sizes;
    clusterFault = model.clusterFault;
    unweighted = model.unweighted;
    withinFactor = model.withinFactor;
    this.groups = groups;
    this.varianceGroups = varianceGroups;
    this.whole = whole;
    this.shares = shares;
  }

  private static String clusterFault(GroupSums clusters, OneFoldSums domains) {
    int within = clusters.withinCount - clusters.withinFactor().rank();
    if (within < 1) {
      return clusters.withinCount == 0
          ? "every cluster has one sampled unit"
          : "too few units share a cluster";
    }
    if (within < domains.withinFreedom) {
      return "";
    }
    return clusters.withinCount == domains.groups.withinCount
        ? "every sampled domain has one cluster"
        : "the covariates tell a domain's clusters apart";
  }

  /**
   * Returns the model that uses the sample's weights as far as they are {@link InformativeWeights
   * informative} of some y. Its weights then stay fixed, whatever it is fitted to.
   */
  public NestedError weightedFor(double[] y) {
    InformativeWeights weights = new InformativeWeights(sample);
    InformativeWeights.Shares found = weights.shares(this, y);
    if (found.pooled() == 0) {
      return this;
    }
    GroupSums weighted = unweighted.withWeights(weights.working(found.own()));
    return new NestedError(
        this, weighted, weighted, unweighted.withWeights(weights.working(1)), found);
  }

  /**
   * Returns the model that has the same variances, but the whole weights in β and the effects. If
   * they are informative they are scaled within domains, as the {@link SelectionBias} needs.
   */
  public NestedError withWholeWeights() {
    boolean isInformative = shares.pooled() > 0;
    return new NestedError(
        this,
        isInformative ? whole : unweighted.withWeights(sample.weights()),
        varianceGroups,
        whole,
        new InformativeWeights.Shares(1, isInformative ? 1 : 0));
  }

  /** Fits the model, by restricted maximum likelihood (REML) or else by maximum likelihood. */
  public NestedErrorFit fit(double[] y, boolean isRestricted) {
    return fit(y, isRestricted, 0);
  }

  /**
   * Fits the model by the maximum of √σu² times the likelihood, so that σu² is not 0. With only one
   * domain to spare that has no maximum, and the power is a quarter.
   */
  public NestedErrorFit fitAdjusted(double[] y, boolean isRestricted) {
    return fit(y, isRestricted, oneFold.betweenFreedom > 1 ? 0.5 : 0.25);
  }

  private NestedErrorFit fit(double[] y, boolean isRestricted, double power) {
    // The fit is made to least-squares residuals, which keeps the digits of the sums of squares.
    double[] residuals = y.clone();
    double[] start = new double[basis.width()];
    Arrays.setAll(start, j -> Basis.removeProjection(residuals, basis.columns[j]));
    GroupSums.Response plain = unweighted.response(residuals);
    if (!(plain.withinYy() - ArrayMaths.dot(plain.withinXy(), withinFactor.solve(plain.withinXy()))
        > 1e-12 * plain.withinYy() + 1e-26 * ArrayMaths.dot(y, y))) {
      throw new InputException(
          "the covariates and the %s explain y exactly, so the model has no error to estimate."
              .formatted(hasClusters() ? "clusters" : "domains"));
    }
    GroupSums.Response response =
        varianceGroups == unweighted ? plain : varianceGroups.response(residuals);
    TwoFoldLikelihood.Maximum maximum;
    if (varianceGroups == oneFold.groups && power == 0) {
      NestedErrorFit oneLevel = new NestedErrorLikelihood(this, plain, isRestricted).maximum(start);
      if (isPlain()) {
        return oneLevel;
      }
      maximum = oneLevel.maximum;
    } else {
      maximum =
          new TwoFoldLikelihood(varianceGroups, response, hasClusters(), isRestricted, power)
              .maximum();
    }
    response = groups == varianceGroups ? response : groups.response(residuals);
    NestedErrorFit fit = NestedErrorFit.solved(this, isRestricted, maximum, response, start, 0);
    if (shares.pooled() == 0) {
      return fit;
    }
    SelectionBias bias =
        new SelectionBias(this, ArrayMaths.plus(y, -1, fit.fitted()), fit.variances());
    return NestedErrorFit.solved(
        this, isRestricted, maximum, response.plus(bias.offsets), start, bias.variance);
  }

  /** Tells whether the model has neither clusters nor weights. */
  public boolean isPlain() {
    return groups == oneFold.groups;
  }

  /** Tells whether the model is two-fold, and so has the sample's clusters by their numbers. */
  public boolean hasClusters() {
    return unweighted != oneFold.groups;
  }

  /** Returns why the sample's clusters were left out, if they were. */
  public Optional<String> clusterFault() {
    return Optional.of(clusterFault).filter(fault -> !fault.isEmpty());
  }

  /** Returns a domain's sampled clusters; none if the model has one level. */
  public int[] clusters(int domain) {
    return hasClusters() ? groups.ofDomain[domain].clone() : new int[0];
  }

  /** Returns how far each domain's own weights are used, from 0 to 1. */
  public double weightShare() {
    return shares.own();
  }

  /** Returns how far the bias that the weights show in the whole sample is removed, from 0 to 1. */
  public double biasShare() {
    return shares.pooled();
  }

  /** Returns the units' weights in the likelihood, which average 1 in each domain. */
  public double[] weights() {
    return varianceGroups.weights.clone();
  }

  /** Returns the weights of a mean over all domains, which vary as far as {@link #biasShare}. */
  public double[] pooledWeights() {
    return ArrayMaths.tabulate(domains.length, i -> 1 + biasShare() * (whole.weights[i] - 1));
  }

  /** Returns by how much a domain's weighted mean of y is low, as it is a ratio of few draws. */
  public double ratioBias(double[] y) {
    if (shares.pooled() == 0) {
      return 0;
    }
    NestedErrorFit fit = fit(y, true);
    return new SelectionBias(this, ArrayMaths.plus(y, -1, fit.fitted()), fit.variances())
        .ratioOffset;
  }

  public Basis basis() {
    return basis;
  }

  /** Returns ½ tr(V⁻¹ V_j V⁻¹ V_k) for σu², σv² and σe² without weights, row by row. */
  public double[] information(NestedErrorFit.Variances variances) {
    return new VarianceInformation(unweighted, variances).matrix;
  }

  /** Returns each domain's number of sampled units. */
  public int[] sizes() {
    return sizes.clone();
  }
}
