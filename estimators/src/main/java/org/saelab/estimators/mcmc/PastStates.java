package org.saelab.estimators.mcmc;

import java.util.Arrays;

/**
 * An independence proposal near a chain's own earlier states: a kernel density with Cauchy kernels.
 * It leads from one mode to another in a step, if the chain has seen both. The states that it draws
 * on change only when it is told to learn, so the chain is a Markov chain in between.
 */
public final class PastStates {
  private static final int KEPT = 200;

  /** A kernel's scale, as a share of the states' interquartile range. */
  private static final double WIDTH = 0.12;

  private final Variates variates;
  private final double[][] seen;
  private final double[][] learnt;
  private final double[] widths;
  private int seenCount;
  private int learntCount;

  public PastStates(int dimension, Variates variates) {
    this.variates = variates;
    seen = new double[KEPT][dimension];
    learnt = new double[KEPT][dimension];
    widths = new double[dimension];
  }

  /** Takes a state into a uniform sample of all that it has been shown. */
  public void see(double[] state) {
    int place = ++seenCount <= KEPT ? seenCount - 1 : variates.below(seenCount);
    if (place < KEPT) {
      System.arraycopy(state, 0, seen[place], 0, state.length);
    }
  }

  /** Draws on the states seen so far from now on. A coordinate that never varied stays fixed. */
  public void learn() {
    learntCount = Math.min(seenCount, KEPT);
    for (int j = 0; j < widths.length && learntCount > 0; j++) {
      double[] sorted = new double[learntCount];
      for (int place = 0; place < learntCount; place++) {
        learnt[place][j] = seen[place][j];
        sorted[place] = seen[place][j];
      }
      Arrays.sort(sorted);
      widths[j] = WIDTH * (sorted[3 * learntCount / 4] - sorted[learntCount / 4]);
    }
  }

  public boolean hasLearnt() {
    return learntCount > 0;
  }

  /** Writes a proposal, and returns log q(present) − log q(proposed) for the Hastings ratio. */
  public double propose(double[] present, double[] proposed) {
    double[] centre = learnt[variates.below(learntCount)];
    for (int j = 0; j < widths.length; j++) {
      proposed[j] =
          widths[j] > 0
              ? centre[j] + widths[j] * variates.normal() / variates.normal()
              : present[j];
    }
    return Math.log(density(present) / density(proposed));
  }

  private double density(double[] state) {
    double sum = 0;
    for (int place = 0; place < learntCount; place++) {
      double inverse = 1;
      for (int j = 0; j < widths.length; j++) {
        double gap = widths[j] > 0 ? (state[j] - learnt[place][j]) / widths[j] : 0;
        inverse *= 1 + gap * gap;
      }
      sum += 1 / inverse;
    }
    return sum;
  }
}
