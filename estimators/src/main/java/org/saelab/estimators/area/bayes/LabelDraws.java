package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Draws every domain's cluster at once, in proportion to its term in each cluster that is offered.
 */
final class LabelDraws {
  private final Memberships members;
  private final Variates variates;
  private final int[] clusters;

  /** By offer and domain, the sum of the terms so far. */
  private final double[][] sums;

  private final double[] points;
  private int offers;

  LabelDraws(Memberships members, Variates variates) {
    this.members = members;
    this.variates = variates;
    clusters = new int[members.sizes.length];
    points = new double[members.labels.length];
    sums = new double[clusters.length][points.length];
  }

  void offer(int cluster, double[] terms) {
    double[] next = sums[offers];
    if (offers == 0) {
      System.arraycopy(terms, 0, next, 0, next.length);
    } else {
      double[] earlier = sums[offers - 1];
      for (int i = 0; i < next.length; i++) {
        next[i] = earlier[i] + terms[i];
      }
    }
    clusters[offers++] = cluster;
  }

  /** Sets the labels, and withdraws the offers. */
  void draw() {
    int[] labels = members.labels;
    double[] totals = sums[offers - 1];
    variates.uniforms(points);
    for (int i = 0; i < points.length; i++) {
      points[i] *= totals[i];
    }
    Arrays.fill(labels, 0);
    for (int offer = 0; offer < offers - 1; offer++) {
      countPassed(sums[offer], labels);
    }
    for (int i = 0; i < labels.length; i++) {
      labels[i] = clusters[labels[i]];
    }
    members.recount();
    offers = 0;
  }

  private void countPassed(double[] limits, int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += ArrayMaths.signBit(limits[i] - points[i]);
    }
  }
}
