package org.saelab.studies.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Diagnostics;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.studies.internal.ForwardingMethod;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * Takes the answer to a logged problem back to the original scale, unless the method has done so.
 * Draws are exponentiated one by one; without draws, the answer is taken to be normal.
 */
final class OnOriginalScale extends ForwardingMethod {
  OnOriginalScale(SmallAreaMethod method) {
    super(method);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Fit fit = super.fit(problem, context);
    if (!problem.isLogged() || traits().contains(Trait.UNDOES_LOGS)) {
      return fit;
    }
    if (fit.draws().isEmpty()) {
      return fit.with(Lognormal.fromLogs(fit.estimates()), null);
    }
    Fit.Draws draws = exponentiated(fit.draws().get(), context.chainPlan());
    Estimates summary = Posterior.estimates(draws.summaries(), fit.estimates().shortfall());
    Map<String, double[]> columns = new LinkedHashMap<>(fit.estimates().columns());
    columns.putAll(summary.columns());
    return fit.with(new Estimates(summary.values(), columns, summary.shortfall()), draws);
  }

  private static Fit.Draws exponentiated(Fit.Draws logs, ChainPlan plan) {
    IntFunction<double[]> ofRow =
        row -> Arrays.stream(logs.ofRow().apply(row)).map(Math::exp).toArray();
    List<Marginal> summaries = new ArrayList<>();
    for (int row = 0; row < logs.summaries().size(); row++) {
      double[] draws = ofRow.apply(row);
      int length = draws.length / plan.chains();
      summaries.add(new Diagnostics(plan.chains(), length, plan.strict()).of(draws));
    }
    return new Fit.Draws(summaries, ofRow);
  }
}
