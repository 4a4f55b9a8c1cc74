package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * Finds, during warm-up, the sampled domains that lie far from the regression of the largest
 * cluster. What it has found is fixed after that, so moves may depend on it freely.
 */
final class Outliers {
  /** From this mean z² on, a domain is a suspect: its σ² or its cluster may be in doubt. */
  private static final double SUSPECT = 4;

  /** From this mean z² on, plain Gibbs steps are too slow to settle that doubt. */
  private static final double FAR = 16;

  /** From this mean z² on, a suspect is visited in every sweep. */
  private static final double ALWAYS_VISITED = 12;

  /** The k + 2 at which a σ² that is far from the usual one is still worth considering. */
  private static final double MOST_SHAPE = 16;

  /** The first places hold the suspects. */
  final int[] suspects;

  int count;

  /** The largest cluster's b, and τ². */
  double usualScale;

  double usualVariance;

  /** Each domain's usual σ², as its v and the largest cluster's b suggest it. */
  final double[] usualSamplingVariances;

  /**
   * The {@link VarianceLattice} scores of a σ² as low as v, and of one that explains the residual.
   */
  final double[] lowScores;

  final double[] highScores;

  /** Each domain's z²: its squared residual over τ² and the smaller of v and its usual σ². */
  private final double[] squaredScores;

  private double farthest;
  private int seen;

  Outliers(int domains) {
    suspects = new int[domains];
    usualSamplingVariances = new double[domains];
    lowScores = new double[domains];
    highScores = new double[domains];
    squaredScores = new double[domains];
  }

  /** Takes one state into the means. Later ones count for more, so that the start is forgotten. */
  void watch(LinkingModel linking, VarianceModel variances, Memberships members) {
    double weight = Math.min(1, 3.0 / ++seen);
    int largest = members.largest();
    usualScale += weight * (members.scales[largest] - usualScale);
    usualVariance += weight * (linking.variance - usualVariance);
    count = 0;
    farthest = 0;
    for (int i = 0; i < suspects.length; i++) {
      double square = Math.pow(linking.residuals[i] - members.intercepts[largest], 2);
      double k = variances.halfDegrees(i, variances.shape);
      double usual = variances.typical(i, k, members.scales[largest]);
      double least = k > 0 ? Math.min(usual, variances.estimatedVariances[i]) : usual;
      // √A log(1 + h / A) is greatest near A = h / 4, whatever a is.
      double half = 0.5 * square / usual;
      double shape = Math.max(2, Math.min(half / 4, MOST_SHAPE));
      usualSamplingVariances[i] += weight * (usual - usualSamplingVariances[i]);
      highScores[i] +=
          weight * (Math.sqrt(shape) * FastMaths.log(1 + half / shape) - highScores[i]);
      lowScores[i] += weight * (Math.sqrt(k + 2) * FastMaths.log(least / usual) - lowScores[i]);
      squaredScores[i] += weight * (square / (linking.variance + least) - squaredScores[i]);
      farthest = Math.max(farthest, squaredScores[i]);
      if (squaredScores[i] > SUSPECT) {
        suspects[count++] = i;
      }
    }
  }

  /** Returns how much attention a suspect deserves: its z², up to that of the plainest outlier. */
  double suspicion(int domain) {
    return Math.min(squaredScores[domain], 4 * FAR);
  }

  /** Returns the share of sweeps in which a suspect gets {@link SuspectMoves}. */
  double visitChance(int domain) {
    double share = squaredScores[domain] / ALWAYS_VISITED;
    return share * share;
  }

  boolean anyIsFar() {
    return farthest > FAR;
  }
}
