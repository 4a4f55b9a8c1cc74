package org.saelab.estimators.mcmc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.saelab.core.display.DisplayTable;

/**
 * One quantity's posterior and its diagnostics.
 *
 * @param lower the 2.5% point
 * @param upper the 97.5% point
 * @param mcse the Monte Carlo standard error of the mean
 */
public record Marginal(
    double mean,
    double sd,
    double lower,
    double median,
    double upper,
    double mcse,
    double essBulk,
    double essTail,
    double rhat) {
  public double leastEss() {
    return Math.min(essBulk, essTail);
  }

  /** Returns how many times the draws so far are needed, roughly; at most 1 if it has converged. */
  public double shortage(ChainPlan plan) {
    double shortage =
        Math.max(ChainPlan.LEAST_ESS / leastEss(), (rhat - 1) / (plan.mostRhat() - 1));
    return Double.isNaN(shortage) ? Double.POSITIVE_INFINITY : shortage;
  }

  /**
   * Returns the summary of the log of this quantity, given its draws. Ranks, and so the
   * diagnostics, stay.
   */
  public Marginal logged(double[] draws) {
    double first = Math.log(draws[0]);
    double sum = 0;
    double squares = 0;
    for (double draw : draws) {
      double gap = Math.log(draw) - first;
      sum += gap;
      squares += gap * gap;
    }
    double spread = Math.sqrt(Math.max(0, squares - sum * sum / draws.length) / (draws.length - 1));
    return new Marginal(
        first + sum / draws.length,
        spread,
        Math.log(lower),
        Math.log(median),
        Math.log(upper),
        spread / Math.sqrt(essBulk),
        essBulk,
        essTail,
        rhat);
  }

  /** Returns the columns, by name, that show rows' summaries on the log scale. */
  public static Map<String, IntToDoubleFunction> logColumns(IntFunction<Marginal> logs) {
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("log_estimate", row -> logs.apply(row).mean());
    columns.put("log_sd", row -> logs.apply(row).sd());
    columns.put("log_lower", row -> logs.apply(row).lower());
    columns.put("log_upper", row -> logs.apply(row).upper());
    return columns;
  }

  /** Returns the mean with its Monte Carlo error, as an entry of a table. */
  public DisplayTable.Entry entry() {
    return DisplayTable.Entry.of(mean, mcse);
  }
}
