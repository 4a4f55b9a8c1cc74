package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import org.saelab.population.InputException;

/**
 * The nested-error model of Battese, Harter and Fuller (1988, JASA 83, 28-36) on one sample's
 * covariates:
 *
 * <pre>y = x'β + u_d + e      u ~ N(0, σu²)      e ~ N(0, σe²)</pre>
 *
 * <p>This holds what does not depend on y, so that a bootstrap refits cheaply. Covariates are in an
 * orthonormal {@link Basis}. Threads may share it.
 */
public final class NestedError {
  /**
   * What a fit needs of y: each domain's mean, and the products with x and with itself within
   * domains.
   */
  record Response(double[] means, double[] withinXy, double withinYy) {}

  final Basis basis;
  final int[] domains;
  final int[] sizes;

  /** By domain, x̄. */
  final double[][] means;

  final double[] withinXx;
  final SemiCholesky withinFactor;
  final int withinFreedom;

  // Domains of one sample size enter the likelihood alike, so their x̄ x̄' are summed once.
  final int[] distinctSizes;
  final int[] sizeClass;
  final int[] classCounts;
  final double[][] betweenXx;

  /** Refuses a sample that cannot tell the two variances apart. */
  public NestedError(SampledUnits sample) {
    SampledUnits.requireEstimable(sample.x());
    basis = new Basis(sample.x());
    int p = basis.width();
    domains = sample.domains();
    sizes = new int[sample.domainCount()];
    Arrays.stream(domains).forEach(domain -> sizes[domain]++);
    means = new double[sizes.length][p];
    double[][] centred = new double[p][];
    withinXx = new double[p * p];
    for (int j = 0; j < p; j++) {
      double[] ofColumn = domainMeans(basis.columns[j]);
      for (int d = 0; d < sizes.length; d++) {
        means[d][j] = ofColumn[d];
      }
      centred[j] = centred(basis.columns[j], ofColumn);
      for (int k = 0; k <= j; k++) {
        withinXx[j * p + k] = Basis.dot(centred[j], centred[k]);
        withinXx[k * p + j] = withinXx[j * p + k];
      }
    }
    withinFactor = new SemiCholesky(withinXx, p, column -> 1e-12);
    distinctSizes = Arrays.stream(sizes).distinct().sorted().toArray();
    sizeClass = Arrays.stream(sizes).map(n -> Arrays.binarySearch(distinctSizes, n)).toArray();
    classCounts = new int[distinctSizes.length];
    betweenXx = new double[distinctSizes.length][p * p];
    for (int d = 0; d < sizes.length; d++) {
      classCounts[sizeClass[d]]++;
      Basis.addOuter(betweenXx[sizeClass[d]], 1, means[d]);
    }
    int sampled = (int) Arrays.stream(sizes).filter(n -> n > 0).count();
    withinFreedom = domains.length - sampled - withinFactor.rank();
    if (withinFreedom < 1) {
      throw new InputException(
          sampled == domains.length
              ? "every sampled domain has one unit, so the variances within and between domains"
                  + " cannot be told apart. Use an area-level method."
              : "too few units share a domain, so the variance within domains cannot be"
                  + " estimated.");
    }
    if (sampled <= p - withinFactor.rank()) {
      throw new InputException(
          "there are no more sampled domains than covariates that are constant within them, so the"
              + " variance between domains cannot be estimated.");
    }
  }

  /** Fits the model, by restricted maximum likelihood (REML) or else by maximum likelihood. */
  public NestedErrorFit fit(double[] y, boolean isRestricted) {
    // The fit is made to least-squares residuals, which keeps the digits of the sums of squares.
    double[] residuals = y.clone();
    double[] start = new double[basis.width()];
    Arrays.setAll(start, j -> Basis.removeProjection(residuals, basis.columns[j]));
    double[] domainMeans = domainMeans(residuals);
    double[] within = centred(residuals, domainMeans);
    double[] withinXy = new double[start.length];
    Arrays.setAll(withinXy, j -> Basis.dot(basis.columns[j], within));
    double withinYy = Basis.dot(within, within);
    if (!(withinYy - Basis.dot(withinXy, withinFactor.solve(withinXy))
        > 1e-12 * withinYy + 1e-26 * Basis.dot(y, y))) {
      throw new InputException(
          "the covariates and the domains explain y exactly, so the model has no error to"
              + " estimate.");
    }
    return new NestedErrorLikelihood(
            this, new Response(domainMeans, withinXy, withinYy), isRestricted)
        .maximum(start);
  }

  /** Returns each domain's number of sampled units. */
  public int[] sizes() {
    return sizes.clone();
  }

  double[] domainMeans(double[] values) {
    double[] sums = new double[sizes.length];
    for (int unit = 0; unit < values.length; unit++) {
      sums[domains[unit]] += values[unit];
    }
    for (int d = 0; d < sums.length; d++) {
      sums[d] /= Math.max(1, sizes[d]);
    }
    return sums;
  }

  private double[] centred(double[] values, double[] domainMeans) {
    double[] centred = new double[values.length];
    for (int unit = 0; unit < values.length; unit++) {
      centred[unit] = values[unit] - domainMeans[domains[unit]];
    }
    return centred;
  }
}
