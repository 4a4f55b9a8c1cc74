package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * A Metropolis-Hastings move of two numbers, whose means and covariance it learns in warm-up. It
 * mostly proposes afresh from a bivariate t with 4 degrees of freedom, and else takes a step.
 */
final class PairLeap {
  private static final int WALK_INTERVAL = 5;
  private static final int FIRST_WALKS = 20;

  /** The scale of the t, as a share of the sds that were learnt. */
  private static final double WIDTH = 1.15;

  private final Tuning tuning;
  private final Tuning.Step step;

  /** Of the two numbers and of their sum, whose variance gives the covariance. */
  private final RunningMoments moments;

  private final double[] values = new double[3];

  // The Cholesky factor of the covariance.
  private double firstSd;
  private double shared;
  private double secondSd;

  private double first;
  private double second;
  private double correction;
  private long turn;
  private boolean walking;

  PairLeap(Tuning tuning, double first, double second) {
    this.tuning = tuning;
    step = tuning.step(1);
    moments = new RunningMoments(new double[] {first, second, first + second}, 3, 0);
    moments.variance[0] = 0.04 * first * first;
    moments.variance[1] = 0.25;
    moments.variance[2] = moments.variance[0] + moments.variance[1];
    factor();
  }

  private void factor() {
    double[] variance = moments.variance;
    firstSd = WIDTH * moments.sd(0);
    shared = WIDTH * 0.5 * (variance[2] - variance[0] - variance[1]) / moments.sd(0);
    secondSd =
        Math.sqrt(Math.max(0.1 * variance[1], WIDTH * WIDTH * variance[1] - shared * shared));
  }

  void propose(double fromFirst, double fromSecond) {
    Variates variates = tuning.variates();
    if (tuning.rate() > 0) {
      values[0] = fromFirst;
      values[1] = fromSecond;
      values[2] = fromFirst + fromSecond;
      moments.add(values, 0);
      factor();
    }
    turn++;
    walking = turn % (tuning.rate() > 0 ? 2 : WALK_INTERVAL) == 0 || turn < FIRST_WALKS;
    double u = (fromFirst - moments.mean[0]) / firstSd;
    double v = (fromSecond - moments.mean[1] - shared * u) / secondSd;
    if (walking) {
      u += step.propose();
      v += step.propose();
    } else {
      double before = 4 + u * u + v * v;
      double spread = Math.sqrt(2 / (variates.exponential() + variates.exponential()));
      u = spread * variates.normal();
      v = spread * variates.normal();
      correction = 3 * FastMaths.log((4 + u * u + v * v) / before);
    }
    first = moments.mean[0] + firstSd * u;
    second = moments.mean[1] + shared * u + secondSd * v;
  }

  double first() {
    return first;
  }

  double second() {
    return second;
  }

  /** Decides on the last proposal, given the change in the log density. */
  boolean accepts(double logRatio) {
    return walking ? step.accepts(logRatio) : tuning.variates().accepts(logRatio + correction);
  }
}
