package org.saelab.estimators.mcmc;

import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * A Metropolis-Hastings move of one number. In warm-up it is a random walk, and learns the number's
 * mean and spread. After that it mostly proposes afresh from a t with 2 degrees of freedom.
 */
public final class Leap {
  private static final int WALK_INTERVAL = 8;
  private static final int FIRST_WALKS = 40;

  private final Tuning tuning;
  private final Tuning.Step step;
  private double mean;
  private double variance;
  private double seen;
  private int turn;
  private boolean walking;
  private double correction;

  public Leap(Tuning tuning, double size) {
    this.tuning = tuning;
    this.step = tuning.step(size);
  }

  /** Returns the proposed change from a value. */
  public double propose(double value) {
    turn = (turn + 1) % WALK_INTERVAL;
    if (tuning.rate() > 0) {
      // Later values count for more, so that the start is forgotten.
      double weight = Math.min(1, 2.5 / ++seen);
      variance = (1 - weight) * (variance + weight * (value - mean) * (value - mean));
      mean += weight * (value - mean);
    }
    walking =
        turn == 0
            || (tuning.rate() > 0 && (seen < FIRST_WALKS || turn % 2 == 0))
            || !(variance > 0);
    if (walking) {
      correction = 0;
      return step.propose();
    }
    double u = 2 * tuning.variates().uniform() - 1;
    double to = u * Math.sqrt(2 / (1 - u * u));
    correction =
        1.5 * FastMaths.log((2 + to * to) / (2 + (value - mean) * (value - mean) / variance));
    return mean + to * Math.sqrt(variance) - value;
  }

  /** Decides on the last proposal, given the change in the log density. */
  public boolean accepts(double logRatio) {
    return walking ? step.accepts(logRatio) : tuning.variates().accepts(logRatio + correction);
  }
}
