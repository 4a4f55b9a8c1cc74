package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * A discrete distribution of one domain's effects. Given the point k of u, its groups are
 * independent.
 *
 * @param chances by the point of u
 * @param sampled by the domain's sampled group
 * @param fresh that of any cluster without a sample
 */
record EffectLaw(double[] chances, Group[] sampled, Group fresh) {
  /**
   * The values of exp(u + v) in one group, and their chances given u. With L of them for each point
   * of u, those of point k start at k L.
   */
  record Group(double[] factors, double[] chances) {
    /** Returns the group whose v has its prior, given the points of u. */
    static Group fresh(double[] domainEffects, double clusterSd, NormalRule rule) {
      int size = rule.size();
      int count = domainEffects.length * size;
      Group group = new Group(new double[count], new double[count]);
      for (int node = 0; node < count; node++) {
        group.factors[node] =
            FastMaths.exp(domainEffects[node / size] + clusterSd * rule.points()[node % size]);
        group.chances[node] = rule.weights()[node % size];
      }
      return group;
    }
  }

  /** Returns the law in which u, and each sampled group's u + v, are known. */
  static EffectLaw known(double domainEffect, double[] ofGroups, double freshSd, NormalRule rule) {
    double[] certain = {1};
    Group[] sampled = new Group[ofGroups.length];
    Arrays.setAll(sampled, c -> new Group(new double[] {FastMaths.exp(ofGroups[c])}, certain));
    return new EffectLaw(certain, sampled, Group.fresh(new double[] {domainEffect}, freshSd, rule));
  }

  /** Returns the plug-in predictor's law, in which every effect is at its mode. */
  static EffectLaw atModes(Modes modes, int d) {
    int first = modes.units.firstGroups[d];
    return known(
        modes.domainSd * modes.z[d],
        ArrayMaths.tabulate(modes.units.groups(d), c -> modes.effect(d, first + c)),
        0,
        NormalRule.CENTRE);
  }
}
