package org.saelab.studies.audit;

import java.util.List;
import org.saelab.results.measure.Figure;

/**
 * One estimator's figures on one target of a situation. Each is a ratio of sums over all domains
 * and replicates, and not a mean of the domains' ratios, which is unstable where a truth is near 0
 * and biased where the replicates are few.
 */
final class Scores {
  /**
   * What an estimator says of one domain in one replicate. NaN stands for what it does not give.
   */
  record Answer(double estimate, double sd, double lower, double upper, double truth) {
    boolean hasEstimate() {
      return !Double.isNaN(estimate);
    }

    double squaredError() {
      return (estimate - truth) * (estimate - truth);
    }
  }

  private final RatioOfSums bias = new RatioOfSums();
  private final RatioOfSums mse = new RatioOfSums();
  private final RatioOfSums coverage = new RatioOfSums();
  private final RatioOfSums ownMse = new RatioOfSums();
  private double intervals;

  /**
   * Adds a replicate.
   *
   * @param answers none, if the fit failed
   * @param domains how many it should have answered
   */
  void add(List<Answer> answers, int domains) {
    double errors = 0;
    double truths = 0;
    double squares = 0;
    double estimates = 0;
    double covered = 0;
    double claimed = 0;
    double squaresWithSd = 0;
    for (Answer answer : answers) {
      if (!answer.hasEstimate()) {
        continue;
      }
      estimates++;
      errors += answer.estimate() - answer.truth();
      truths += answer.truth();
      squares += answer.squaredError();
      intervals += answer.lower() <= answer.upper() ? 1 : 0;
      covered += answer.lower() <= answer.truth() && answer.truth() <= answer.upper() ? 1 : 0;
      if (Double.isFinite(answer.sd())) {
        claimed += answer.sd() * answer.sd();
        squaresWithSd += answer.squaredError();
      }
    }
    bias.add(errors, truths);
    mse.add(squares, estimates);
    coverage.add(covered, domains);
    ownMse.add(claimed, squaresWithSd);
  }

  /** Returns Σ (estimate − truth) / Σ truth. */
  Figure relativeBias() {
    return bias.figure();
  }

  Figure rmse() {
    return mse.root();
  }

  double meanTruth() {
    return bias.denominator() / estimates();
  }

  /**
   * Returns the share of all domains whose interval holds the truth, so that a missing interval is
   * a miss. It is absent for an estimator that gives none at all.
   */
  Figure coverage() {
    return intervals == 0 ? Figure.ABSENT : coverage.figure();
  }

  /** Returns the share of the intervals that it does give that hold the truth. */
  double coverageOfGiven() {
    return coverage.numerator() / intervals;
  }

  /** Returns Σ sd² / Σ (estimate − truth)² − 1, over the estimates that have an sd. */
  Figure mseBias() {
    Figure ratio = ownMse.figure();
    return new Figure(ratio.value() - 1, ratio.mcse(), ratio.replicates(), 0);
  }

  /** Returns the number of domains, summed over the replicates. */
  double domains() {
    return coverage.denominator();
  }

  double estimates() {
    return mse.denominator();
  }

  double shareWithoutEstimate() {
    return estimates() == 0 ? 1 : 1 - estimates() / domains();
  }

  /** Returns the share of all domains that have an estimate, but no interval. */
  double shareWithoutInterval() {
    return estimates() == 0 ? 0 : (estimates() - intervals) / domains();
  }
}
