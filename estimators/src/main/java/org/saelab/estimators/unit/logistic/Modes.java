package org.saelab.estimators.unit.logistic;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The conditional modes of the effects u = σu z and v = σv w, and the curvature there. With S = Σ
 * (y − π) and W = Σ π (1 − π) in each group, they solve z = σu Σ S and w = σv S. A group's w has
 * the precision 1 + σv² W given z, and z has the precision 1 + σu² Σ W / (1 + σv² W).
 *
 * <p>Each search starts from the last one's answer. One thread uses it at a time.
 */
final class Modes {
  private static final int MOST_STEPS = 500;
  private static final double TOLERANCE = 1e-10;

  final GroupedUnits units;
  final double[] y;

  /** By group, Σ y. */
  final double[] ones;

  /** By unit, exp x'β, and π and π (1 − π) at the mode. */
  final double[] odds;

  final double[] rates;
  final double[] weights;

  /** By domain, z and its precision. */
  final double[] z;

  final double[] domainPrecisions;

  /** By group, w, its precision, S and W. */
  final double[] w;

  final double[] groupPrecisions;
  final double[] scores;
  final double[] informations;

  double domainSd;
  double clusterSd;

  /** Σ y x'β. */
  double logitsOfOnes;

  private final double[] steps;

  Modes(GroupedUnits units, double[] y) {
    this.units = units;
    this.y = y;
    ones = new double[units.groups()];
    for (int g = 0; g < ones.length; g++) {
      for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
        ones[g] += y[i];
      }
    }
    odds = new double[y.length];
    rates = new double[y.length];
    weights = new double[y.length];
    z = new double[units.domains()];
    domainPrecisions = new double[z.length];
    w = new double[ones.length];
    groupPrecisions = new double[ones.length];
    scores = new double[ones.length];
    informations = new double[ones.length];
    steps = new double[ones.length];
  }

  /** Finds the modes at θ, and returns this. */
  Modes at(double[] theta) {
    domainSd = theta[units.width];
    clusterSd = theta[units.width + 1];
    double[] logits = units.logits(theta);
    logitsOfOnes = ArrayMaths.dot(y, logits);
    for (int i = 0; i < odds.length; i++) {
      odds[i] = FastMaths.exp(logits[i]);
    }
    for (int d = 0; d < z.length; d++) {
      search(d);
    }
    return this;
  }

  /** Newton's method. As |W′| ≤ W, a step that moves no logit by more than 1 always climbs. */
  private void search(int d) {
    int from = units.firstGroups[d];
    int to = units.firstGroups[d + 1];
    for (int step = 0; step < MOST_STEPS; step++) {
      double slope = -z[d];
      domainPrecisions[d] = 1;
      for (int g = from; g < to; g++) {
        measure(g, effect(d, g));
        slope += domainSd * scores[g];
        steps[g] = clusterSd * scores[g] - w[g];
        domainPrecisions[d] += domainSd * domainSd * informations[g] / groupPrecisions[g];
      }
      double move = solve(d, slope, steps);
      double longest = Math.abs(move);
      double reach = 1;
      for (int g = from; g < to; g++) {
        longest = Math.max(longest, Math.abs(steps[g]));
        reach = Math.max(reach, Math.abs(domainSd * move + clusterSd * steps[g]));
      }
      if (!(longest > TOLERANCE)) {
        return;
      }
      z[d] += move / reach;
      for (int g = from; g < to; g++) {
        w[g] += steps[g] / reach;
      }
    }
  }

  private void measure(int g, double effect) {
    double factor = FastMaths.exp(effect);
    double sum = 0;
    double information = 0;
    for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
      double rest = 1 / (1 + odds[i] * factor);
      rates[i] = 1 - rest;
      sum += 1 - rest;
      weights[i] = rest * (1 - rest);
      information += weights[i];
    }
    scores[g] = ones[g] - sum;
    informations[g] = information;
    groupPrecisions[g] = 1 + clusterSd * clusterSd * information;
  }

  /** Returns u + v of one of a domain's groups. */
  double effect(int d, int g) {
    return domainSd * z[d] + clusterSd * w[g];
  }

  /** Returns the regression of a group's w on its domain's z. */
  double loading(int g) {
    return -domainSd * clusterSd * informations[g] / groupPrecisions[g];
  }

  /**
   * Multiplies a vector by the inverse of a domain's precision matrix. It returns the part of z,
   * and replaces the parts of that domain's groups.
   */
  double solve(int d, double ofDomain, double[] ofGroups) {
    double sum = ofDomain;
    for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
      sum += loading(g) * ofGroups[g];
    }
    double solution = sum / domainPrecisions[d];
    for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
      ofGroups[g] = ofGroups[g] / groupPrecisions[g] + loading(g) * solution;
    }
    return solution;
  }

  /** Returns a group's Σ π (1 − π) x. */
  double[] weightedCovariates(int g) {
    double[] sums = new double[units.width];
    for (int j = 0; j < sums.length; j++) {
      for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
        sums[j] += weights[i] * units.columns[j][i];
      }
    }
    return sums;
  }

  /** Returns X'V⁻¹X, the information on β in the model that is linear about the modes. */
  double[] coefficientInformation() {
    double[] information = units.products(weights);
    for (int d = 0; d < z.length; d++) {
      double[] ofDomain = new double[units.width];
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        double[] sums = weightedCovariates(g);
        ArrayMaths.addOuter(information, -clusterSd * clusterSd / groupPrecisions[g], sums);
        ArrayMaths.add(ofDomain, 1 / groupPrecisions[g], sums);
      }
      ArrayMaths.addOuter(information, -domainSd * domainSd / domainPrecisions[d], ofDomain);
    }
    return information;
  }

  /** Returns that model's information on σu². */
  double domainInformation() {
    double squares = 0;
    for (int d = 0; d < z.length; d++) {
      double sum = 0;
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        sum += informations[g] / groupPrecisions[g] / domainPrecisions[d];
      }
      squares += sum * sum;
    }
    return squares / 2;
  }

  /** Returns its information on σv², were the domains' effects known. */
  double clusterInformation() {
    double[] shares = ArrayMaths.tabulate(w.length, g -> informations[g] / groupPrecisions[g]);
    return ArrayMaths.dot(shares, shares) / 2;
  }
}
