package org.saelab.estimators.mcmc;

/**
 * How long to sample, and how to judge the result.
 *
 * @param draws the draws of each chain; the least number, if the plan runs on
 * @param runsOn whether to go on until the targets converge, up to {@link #MOST_DRAWS}
 * @param strict true for rank-normalised diagnostics and R-hat ≤ 1.01; false for the cheaper ones
 *     of the raw draws and 1.05
 */
public record ChainPlan(int chains, int draws, boolean runsOn, boolean strict, int threads) {
  /** The effective sample size that every target needs. */
  public static final int LEAST_ESS = 400;

  /** The draws of a chain after which it is no longer run on. */
  public static final int MOST_DRAWS = 200_000;

  /** The plan of a fit within a study. */
  public static final ChainPlan STUDY = new ChainPlan(1, 1000, true, false, 1);

  public double mostRhat() {
    return strict ? 1.01 : 1.05;
  }
}
