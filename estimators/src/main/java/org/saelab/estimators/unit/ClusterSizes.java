package org.saelab.estimators.unit;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The numbers of units in a population's clusters.
 *
 * @param ofSampled by the sample's cluster; not read in a domain whose clusters are not named
 * @param otherSquares by domain, Σ N² over its unsampled clusters; NaN if its clusters are not
 *     named
 */
public record ClusterSizes(double[] ofSampled, double[] otherSquares) {
  /** Returns the sizes of a population that does not name the sample's clusters. */
  public static ClusterSizes unnamed(int domains) {
    return new ClusterSizes(new double[0], ArrayMaths.filled(domains, Double.NaN));
  }

  public boolean areNamed(int domain) {
    return !Double.isNaN(otherSquares[domain]);
  }
}
