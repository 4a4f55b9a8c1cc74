package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.Criteria;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.population.InputException;

/**
 * The logistic mixed model at its maximum likelihood. A unit of cluster c in domain d has
 *
 * <pre>logit P(y = 1) = x'β + u_d + v_c      u ~ N(0, σu²)      v ~ N(0, σv²)</pre>
 *
 * <p>and v is 0 if the sample has no clusters. The fit is unweighted; {@link SelectionShift} has
 * what the weights add.
 */
public final class LogisticFit {
  /** The usual points of quadrature with one level, and at each of two. */
  private static final int ONE_LEVEL_POINTS = 25;

  private static final int TWO_LEVEL_POINTS = 7;

  private static final double START_SD = 0.5;

  /** In standard errors. */
  private static final double TOLERANCE = 1e-7;

  final GroupedUnits units;

  /** In the order of those units. */
  final double[] y;

  final double[] theta;

  /** They stay at θ, and are only read. */
  final Modes modes;

  private final int points;
  private final String clusterFault;
  private final double logLikelihood;
  private final double[] covariances;

  /**
   * Fits a sample whose y are 0 or 1, and refuses one whose likelihood has no maximum.
   *
   * @param chosenPoints those of the quadrature at each level, of which 1 is Laplace's
   *     approximation; 0 for the usual number
   */
  public LogisticFit(SampledUnits sample, int chosenPoints) {
    SampledUnits.requireEstimable(sample.x());
    clusterFault = sample.hasClusters() ? clusterFault(sample) : "";
    units = new GroupedUnits(sample, sample.hasClusters() && clusterFault.isEmpty());
    y = Indices.pick(sample.y(), units.rows);
    points = chosenPoints > 0 ? chosenPoints : usualPoints();
    LogisticLikelihood likelihood = new LogisticLikelihood(units, y, points);
    requireVariation(likelihood.modes.ones);
    double[] start = Separation.regressOrRefuse(units, y);
    start[units.width] = START_SD;
    start[units.width + 1] = units.hasClusters ? START_SD : 0;
    LikelihoodSearch search = new LikelihoodSearch(likelihood, /* seeksDomainSd= */ true);
    LikelihoodSearch.Summit summit = search.from(start, TOLERANCE);
    theta = summit.theta();
    if (!summit.hasConverged()) {
      throw new InputException(
          "the logistic model did not converge, and its effects' sd had reached %s on the logit scale. The covariates and the %s may predict y almost without error, so try fewer covariates."
              .formatted(
                  Numbers.fixed(Math.hypot(theta[units.width], theta[units.width + 1]), 1),
                  groupName() + "s"));
    }
    logLikelihood = summit.logLikelihood();
    covariances = search.covariances(theta);
    modes = new Modes(units, y).at(theta);
  }

  private static String clusterFault(SampledUnits sample) {
    long clusters = Arrays.stream(sample.clusters()).distinct().count();
    if (clusters == sample.count()) {
      return "every cluster has one sampled unit";
    }
    return clusters == Arrays.stream(sample.domains()).distinct().count()
        ? "every sampled domain has one cluster"
        : "";
  }

  private String groupName() {
    return units.hasClusters ? "cluster" : "domain";
  }

  private void requireVariation(double[] ones) {
    double all = Arrays.stream(ones).sum();
    if (all == 0 || all == y.length) {
      throw new InputException(
          "the variable is %s for all %s sampled units, and a logistic model needs both 0 and 1."
              .formatted(all == 0 ? 0 : 1, y.length));
    }
    if (IntStream.range(0, units.domains()).filter(d -> units.size(d) > 0).count() < 2) {
      throw new InputException(
          "only one domain is sampled, so the variance between domains cannot be estimated.");
    }
    if (IntStream.range(0, ones.length)
        .allMatch(g -> ones[g] == 0 || ones[g] == units.firstUnits[g + 1] - units.firstUnits[g])) {
      throw new InputException(
          "no %1$s has both a 0 and a 1 in the sample, so the variance between %1$ss cannot be estimated."
              .formatted(groupName()));
    }
  }

  int usualPoints() {
    return units.hasClusters ? TWO_LEVEL_POINTS : ONE_LEVEL_POINTS;
  }

  public int points() {
    return points;
  }

  public boolean hasClusters() {
    return units.hasClusters;
  }

  /** Returns why the sample's clusters were left out, if they were. */
  public Optional<String> clusterFault() {
    return Optional.of(clusterFault).filter(fault -> !fault.isEmpty());
  }

  /** Returns β, with standard errors from the observed information of all the parameters. */
  public Estimates coefficients() {
    return Estimates.normal(
        units.coefficients(theta),
        ArrayMaths.tabulate(
            units.width, j -> ArrayMaths.quadratic(covariances, units.slopesOfCoefficient(j))));
  }

  /** Returns σu² and σv². One that is 0 has no standard error. */
  public Estimates variances() {
    double[] values = new double[2];
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int j = units.width + level;
      values[level] = theta[j] * theta[j];
      errors[level] =
          theta[j] > 0 ? 2 * theta[j] * Math.sqrt(covariances[j * (theta.length + 1)]) : Double.NaN;
    }
    return Estimates.of(values).with(Estimates.SD, errors);
  }

  public Criteria criteria() {
    return new Criteria(
        logLikelihood, Double.NaN, units.width + (units.hasClusters ? 2 : 1), y.length);
  }

  /** Returns the conditional mode of a domain's u, which is 0 if it has no sample. */
  public double effect(int domain) {
    return modes.domainSd * modes.z[domain];
  }
}
