package org.saelab.estimators.unit.ebp;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The distribution of a domain's values: those of the linked sample are known, and each other unit
 * has t = x'β + effect + its cluster's part + e. The parts share one normal w, the error of the
 * domain's effect.
 *
 * @param observed the linked units' t
 * @param effectSd the standard deviation of w
 * @param errorSd the standard deviation of e
 * @param shape the distribution of e over that
 */
record DomainLaw(
    Transformation transformation,
    double[] observed,
    double[] beta,
    double effect,
    double effectSd,
    Clusters clusters,
    double errorSd,
    ErrorShape shape) {
  /**
   * By the census's clusters, the part mean + loading × w + sd × z, with a standard normal z of the
   * cluster's own.
   *
   * @param guessedSize 0, unless the census does not name its clusters. Then they all have the one
   *     law that is given, and each run of so many units is taken as a cluster.
   */
  record Clusters(double[] means, double[] loadings, double[] sds, int guessedSize) {
    /** In a model without clusters the domain is one, whose part is w. */
    static final Clusters NONE = new Clusters(new double[1], new double[] {1}, new double[1], 0);

    /** Returns so many clusters that have no sample. */
    static Clusters unsampled(int count, double sd, int guessedSize) {
      double[] sds = ArrayMaths.filled(count, sd);
      return new Clusters(new double[count], ArrayMaths.filled(count, 1), sds, guessedSize);
    }

    int count() {
      return means.length;
    }
  }
}
