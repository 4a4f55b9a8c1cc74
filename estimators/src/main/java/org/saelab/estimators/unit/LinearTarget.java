package org.saelab.estimators.unit;

import java.util.Arrays;

/**
 * The mean of y over some units of one domain, as a linear predictor sees it. The two arrays follow
 * the domain's sampled groups, and are shares of the N units.
 *
 * @param means X̄, in the model's basis
 * @param inverseUnits 1 / N, which is 0 for the model's mean X̄'β + u
 * @param sampled the share that is sampled in each group
 * @param shares the share that is in each group, sampled or not
 * @param otherSquares the sum of the squared shares of the unsampled clusters
 */
public record LinearTarget(
    int domain,
    double[] means,
    double inverseUnits,
    double[] sampled,
    double[] shares,
    double otherSquares) {
  /** Returns the model's mean X̄'β + u. */
  static LinearTarget modelMean(NestedError model, DomainMeans population, int domain) {
    double[] none = new double[model.groups.ofDomain[domain].length];
    return new LinearTarget(
        domain, model.basis.coordinates(population.means()[domain]), 0, none, none, 0);
  }

  /**
   * Returns a domain's actual mean. Where the population does not name the clusters, the unsampled
   * units are taken to lie in new ones, each as large as the sample's are on average.
   */
  public static LinearTarget actualMean(
      NestedError model, DomainMeans population, ClusterSizes clusters, int domain) {
    GroupSums groups = model.groups;
    double units = population.units()[domain];
    int[] own = groups.ofDomain[domain];
    double[] sampled = Arrays.stream(own).mapToDouble(c -> groups.counts[c] / units).toArray();
    double[] shares = sampled;
    double squares = 0;
    if (model.hasClusters() && clusters.areNamed(domain)) {
      shares = Arrays.stream(own).mapToDouble(c -> clusters.ofSampled()[c] / units).toArray();
      squares = clusters.otherSquares()[domain];
    } else if (model.hasClusters()) {
      double rest = units - model.sizes[domain];
      double usual = groups.ofUnit.length / (double) (groups.ofUnit.length - groups.withinCount);
      squares = rest * Math.min(rest, usual);
    }
    double[] means = model.basis.coordinates(population.means()[domain]);
    return new LinearTarget(domain, means, 1 / units, sampled, shares, squares / (units * units));
  }
}
