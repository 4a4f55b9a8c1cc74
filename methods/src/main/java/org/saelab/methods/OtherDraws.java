package org.saelab.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.saelab.core.Workers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Diagnostics;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.studies.spi.Fit;

/** Gives a Bayesian fit other draws, such as transformed ones, and summarises it anew. */
public final class OtherDraws {
  private OtherDraws() {}

  public static Fit of(Fit fit, IntFunction<double[]> ofRow, ChainPlan plan) {
    Marginal[] summaries = new Marginal[fit.estimates().values().length];
    Workers.forEachIndex(
        summaries.length,
        plan.threads(),
        row -> {
          double[] draws = ofRow.apply(row);
          summaries[row] =
              new Diagnostics(plan.chains(), draws.length / plan.chains(), plan.strict()).of(draws);
        });
    Estimates summary = Posterior.estimates(List.of(summaries), fit.estimates().shortfall());
    Map<String, double[]> columns = new LinkedHashMap<>(fit.estimates().columns());
    columns.putAll(summary.columns());
    return fit.with(
        new Estimates(summary.values(), columns, summary.shortfall()),
        new Fit.Draws(List.of(summaries), ofRow));
  }
}
