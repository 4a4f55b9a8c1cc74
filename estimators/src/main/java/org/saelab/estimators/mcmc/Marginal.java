package org.saelab.estimators.mcmc;

/**
 * One quantity's posterior and its diagnostics.
 *
 * @param lower the 2.5% point
 * @param upper the 97.5% point
 * @param mcse the Monte Carlo standard error of the mean
 */
public record Marginal(double mean, double sd, double lower, double median, double upper, double mcse, double essBulk, double essTail, double rhat) {
  public double leastEss() {
    return Math.min(essBulk, essTail);
  }

  /** Returns how many times the draws so far are needed, roughly; at most 1 if it has converged. */
  public double shortage(ChainPlan plan) {
    double shortage = Math.max(ChainPlan.LEAST_ESS / leastEss(), (rhat - 1) / (plan.mostRhat() - 1));
    return Double.isNaN(shortage) ? Double.POSITIVE_INFINITY : shortage;
  }
}
