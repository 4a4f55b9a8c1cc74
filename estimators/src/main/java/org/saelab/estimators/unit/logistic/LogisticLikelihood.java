package org.saelab.estimators.unit.logistic;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The log-likelihood that {@link DomainIntegral} gives, with its exact gradient. That is the mean
 * of the complete data's score over the nodes, plus what comes of the nodes' moving with θ. The
 * second part vanishes with many points, but with one it is the slope of Laplace's log determinant.
 * It is found backwards: from the nodes to their centres and spreads, from those to each group's W,
 * and then through the equations of the modes.
 */
final class LogisticLikelihood {
  /** A node with a chance below this changes no unit's slope beyond rounding. */
  private static final double NEGLIGIBLE = 1e-15;

  final Modes modes;

  private final GroupedUnits units;
  private final DomainIntegral integral;

  /** The slopes of the log-likelihood in each unit's x'β, and in σu and σv. */
  private final double[] byLogit;

  private double byDomainSd;
  private double byClusterSd;

  /** Its slopes in the present domain's ẑ and 1 / √P. */
  private double byCentre;

  private double bySpread;

  /** Its slopes in each group's ŵ, 1 / √Pc, loading and W. */
  private final double[] byGroupCentre;

  private final double[] byGroupSpread;
  private final double[] byLoading;
  private final double[] byInformation;

  LogisticLikelihood(GroupedUnits units, double[] y, int points) {
    this.units = units;
    modes = new Modes(units, y);
    integral = new DomainIntegral(modes, points);
    byLogit = new double[units.count()];
    byGroupCentre = new double[units.groups()];
    byGroupSpread = new double[units.groups()];
    byLoading = new double[units.groups()];
    byInformation = new double[units.groups()];
  }

  /** Returns the log-likelihood at θ, and writes its gradient. */
  double evaluate(double[] theta, double[] gradient) {
    double sum = modes.at(theta).logitsOfOnes;
    byDomainSd = 0;
    byClusterSd = 0;
    for (int i = 0; i < byLogit.length; i++) {
      byLogit[i] = modes.y[i] - 1;
    }
    for (int d = 0; d < units.domains(); d++) {
      if (units.groups(d) > 0) {
        sum += integral.integrate(d);
        addNodes(d);
        addSpreads(d);
        addModes(d);
      }
    }
    for (int j = 0; j < units.width; j++) {
      gradient[j] = ArrayMaths.dot(byLogit, units.columns[j]);
    }
    gradient[units.width] = byDomainSd;
    gradient[units.width + 1] = byClusterSd;
    return sum;
  }

  private void addNodes(int d) {
    byCentre = 0;
    bySpread = Math.sqrt(modes.domainPrecisions[d]);
    for (int k = 0; k < integral.z.length; k++) {
      byCentre -= integral.chances[k] * integral.z[k];
      bySpread -= integral.chances[k] * integral.z[k] * integral.outer.points()[k];
    }
    for (int c = 0; c < units.groups(d); c++) {
      addNodesOfGroup(units.firstGroups[d] + c, c, 1 / Math.sqrt(modes.domainPrecisions[d]));
    }
  }

  /** Adds chance × (1 − π) at one node to each of some units. */
  private void addChanceOfZero(int from, int to, double factor, double chance) {
    double[] odds = modes.odds;
    for (int i = from; i < to; i++) {
      byLogit[i] += chance / (1 + odds[i] * factor);
    }
  }

  private void addNodesOfGroup(int g, int c, double spread) {
    double loading = modes.loading(g);
    byGroupCentre[g] = 0;
    byGroupSpread[g] = Math.sqrt(modes.groupPrecisions[g]);
    byLoading[g] = 0;
    int node = 0;
    for (int k = 0; k < integral.z.length; k++) {
      double outerPoint = integral.outer.points()[k];
      for (double innerPoint : integral.inner.points()) {
        double chance = integral.chances[k] * integral.groups[c].chances()[node];
        double score = chance * integral.scores[c][node];
        double byW = modes.clusterSd * score - chance * integral.w[c][node];
        byDomainSd += score * integral.z[k];
        byClusterSd += score * integral.w[c][node];
        byCentre += modes.domainSd * score;
        bySpread += (modes.domainSd * score + loading * byW) * outerPoint;
        byGroupCentre[g] += byW;
        byGroupSpread[g] += byW * innerPoint;
        byLoading[g] += byW * spread * outerPoint;
        if (chance > NEGLIGIBLE) {
          addChanceOfZero(
              units.firstUnits[g],
              units.firstUnits[g + 1],
              integral.groups[c].factors()[node],
              chance);
        }
        node++;
      }
    }
  }

  /** The spreads and loadings are functions of σu, σv and each group's W. */
  private void addSpreads(int d) {
    double su = modes.domainSd;
    double sv = modes.clusterSd;
    double byPrecision = -bySpread / (2 * powerOfThreeHalves(modes.domainPrecisions[d]));
    for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
      double precision = modes.groupPrecisions[g];
      double share = modes.informations[g] / precision;
      double byShare = byPrecision * su * su - byLoading[g] * su * sv;
      double byGroupPrecision =
          -byGroupSpread[g] / (2 * powerOfThreeHalves(precision)) - byShare * share / precision;
      byInformation[g] = byShare / precision + byGroupPrecision * sv * sv;
      byDomainSd += (2 * byPrecision * su - byLoading[g] * sv) * share;
      byClusterSd += 2 * byGroupPrecision * sv * modes.informations[g] - byLoading[g] * su * share;
    }
  }

  /** W moves with the logits and the modes, and the modes move so as to keep their equations. */
  private void addModes(int d) {
    for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
      double byEffect = 0;
      for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
        double slope = byInformation[g] * modes.weights[i] * (1 - 2 * modes.rates[i]);
        byLogit[i] += slope;
        byEffect += slope;
      }
      byCentre += modes.domainSd * byEffect;
      byGroupCentre[g] += modes.clusterSd * byEffect;
      byDomainSd += modes.z[d] * byEffect;
      byClusterSd += modes.w[g] * byEffect;
    }
    double ofDomain = modes.solve(d, byCentre, byGroupCentre);
    for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
      double byScore = modes.domainSd * ofDomain + modes.clusterSd * byGroupCentre[g];
      for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
        byLogit[i] -= byScore * modes.weights[i];
      }
      double byEffect = -byScore * modes.informations[g];
      byDomainSd += ofDomain * modes.scores[g] + byEffect * modes.z[d];
      byClusterSd += byGroupCentre[g] * modes.scores[g] + byEffect * modes.w[g];
    }
  }

  private static double powerOfThreeHalves(double value) {
    return value * Math.sqrt(value);
  }
}
