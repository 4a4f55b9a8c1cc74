package org.saelab.estimators.mcmc;

/**
 * How long to sample, and how to judge the result.
 *
 * @param draws the draws of each chain; the least number, if the plan runs on
 * @param mostDraws the draws of each chain up to which it runs on while a target has not converged;
 *     0 for none
 * @param strict true for rank-normalised diagnostics and R-hat ≤ 1.01; false for the cheaper ones
 *     of the raw draws and 1.05
 */
public record ChainPlan(int chains, int draws, int mostDraws, boolean strict, int threads) {
  /** The effective sample size that every target needs. */
  public static final int LEAST_ESS = 400;

  /** The usual cap on the draws of a chain. */
  public static final int MOST_DRAWS = 200_000;

  /** The plan of a fit within a study. */
  public static final ChainPlan STUDY = new ChainPlan(1, 1000, MOST_DRAWS, /* strict= */ false, 1);

  /** Returns the plan of one chain that stops after so many draws, converged or not. */
  public static ChainPlan fixed(int draws) {
    return new ChainPlan(1, draws, 0, /* strict= */ false, 1);
  }

  public boolean runsOn() {
    return mostDraws > 0;
  }

  public double mostRhat() {
    return strict ? 1.01 : 1.05;
  }
}
