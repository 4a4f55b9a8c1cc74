package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The scores of a {@link VarianceLattice}, and their layout. Most domains have three, so every
 * domain's first point comes first, then every second and every third. Further points follow.
 */
final class LatticePoints {
  static final int MOST_POINTS = 16;
  private static final int LAYERS = 3;

  /** The least spacing of the scores, and their reach past the two likely ends. */
  private static final double SPACING = 2.2;

  private static final double REACH = 2.8;

  final double[] scores;

  /** 0 for a point, and −∞ for a place in the layers that a domain leaves empty. */
  final double[] logShares;

  int count;

  private final int domains;

  /** The domain of each point after the layers. */
  private final int[] owners;

  private final double[] left;
  private final double[] uniforms;
  private final double[] ofOne = new double[MOST_POINTS];

  LatticePoints(int domains) {
    this.domains = domains;
    scores = new double[room()];
    logShares = new double[room()];
    owners = new int[room()];
    uniforms = new double[domains];
    left = new double[domains];
  }

  int room() {
    return MOST_POINTS * domains;
  }

  /**
   * Writes a domain's scores, and returns their number. They run through its present one, from a σ²
   * as low as v to one that takes the whole residual as sampling error. A present score outside
   * that window stays alone.
   */
  static int scoresOf(int domain, double present, Outliers outliers, double[] into) {
    double below = present - (outliers.lowScores[domain] - REACH);
    double above = outliers.highScores[domain] + REACH - present;
    double even = (below + above) * (1.0 / (MOST_POINTS - 1));
    double spacing = even > SPACING ? even : SPACING;
    boolean isInside = below > 0 && above > 0;
    int lower = isInside ? (int) (below / spacing) : 0;
    int points = isInside ? lower + 1 + (int) (above / spacing) : 1;
    // Filling the layers in any case spares a mispredicted branch.
    for (int point = 0; point < Math.max(points, LAYERS); point++) {
      into[point] = present + (Math.min(point, points - 1) - lower) * spacing;
    }
    return points;
  }

  /** Lays every domain's points through its present score. */
  void lay(double[] present, Outliers outliers) {
    count = LAYERS * domains;
    for (int i = 0; i < domains; i++) {
      int points = scoresOf(i, present[i], outliers, ofOne);
      for (int point = 0; point < LAYERS; point++) {
        scores[point * domains + i] = ofOne[point];
        logShares[point * domains + i] = point < points ? 0 : Double.NEGATIVE_INFINITY;
      }
      for (int point = LAYERS; point < points; point++) {
        scores[count] = ofOne[point];
        owners[count++] = i;
      }
    }
  }

  /** Gives each point its domain's value, and returns the array of these. */
  double[] spread(double[] byDomain, double[] byPoint) {
    for (int layer = 0; layer < LAYERS; layer++) {
      System.arraycopy(byDomain, 0, byPoint, layer * domains, domains);
    }
    for (int at = LAYERS * domains; at < count; at++) {
      byPoint[at] = byDomain[owners[at]];
    }
    return byPoint;
  }

  /** Sums the values of each domain's points. */
  void sum(double[] byPoint, double[] byDomain) {
    for (int i = 0; i < domains; i++) {
      byDomain[i] = byPoint[i] + byPoint[domains + i] + byPoint[2 * domains + i];
    }
    for (int at = LAYERS * domains; at < count; at++) {
      byDomain[owners[at]] += byPoint[at];
    }
  }

  /** Gives each domain the value of one of its points, drawn in proportion to their terms. */
  void choose(double[] terms, double[] values, double[] byDomain, Variates variates) {
    sum(terms, left);
    variates.uniforms(uniforms);
    for (int i = 0; i < domains; i++) {
      double afterFirst = uniforms[i] * left[i] - terms[i];
      double afterSecond = afterFirst - terms[domains + i];
      left[i] = afterSecond - terms[2 * domains + i];
      int layer = 2 - ArrayMaths.signBit(afterFirst) - ArrayMaths.signBit(afterSecond);
      byDomain[i] = values[layer * domains + i];
    }
    for (int at = LAYERS * domains; at < count; at++) {
      int i = owners[at];
      if (left[i] > 0) {
        byDomain[i] = values[at];
        left[i] -= terms[at];
      }
    }
  }
}
