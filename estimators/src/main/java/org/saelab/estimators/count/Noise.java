package org.saelab.estimators.count;

import org.saelab.estimators.mcmc.Variates;

/** Updates each area's z, the standard score of its noise ε; see {@link Areas}. */
final class Noise {
  /** From this count on, z hardly matters. */
  private static final double LARGE_COUNT = 100;

  private final Areas areas;
  private final Variates variates;
  private final double[] before;
  private final boolean matters;
  private boolean walks;

  Noise(Areas areas, Variates variates) {
    this.areas = areas;
    this.variates = variates;
    before = new double[areas.layout.size];
    boolean someAreSmall = false;
    for (int i = 0; i < before.length; i++) {
      someAreSmall |= areas.hasCount[i] && areas.count[i] < LARGE_COUNT;
    }
    matters = someAreSmall;
  }

  boolean matters() {
    return matters;
  }

  /**
   * Draws z from its prior, or in turn takes a step, where a small count makes the posterior differ
   * from it.
   */
  void update() {
    walks = matters && !walks;
    double[] score = areas.score;
    System.arraycopy(score, 0, before, 0, before.length);
    if (walks) {
      for (int i = 0; i < score.length; i++) {
        score[i] += 1.5 * variates.step();
      }
    } else {
      variates.normals(score);
    }
    areas.keepTheta(0, score.length);
    areas.keepPhi(0, score.length);
    areas.evaluate(0, score.length);
    for (int i = 0; i < score.length; i++) {
      double prior = walks ? 0.5 * (before[i] * before[i] - score[i] * score[i]) : 0;
      if (variates.accepts(areas.change[i] + prior)) {
        areas.now.countFit[i] = areas.next.countFit[i];
      } else {
        score[i] = before[i];
      }
    }
  }
}
