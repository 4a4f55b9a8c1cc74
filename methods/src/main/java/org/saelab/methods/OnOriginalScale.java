package org.saelab.methods;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.saelab.estimators.Lognormal;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * Takes the answer to a logged problem back to the original scale, unless the method has done so.
 * Draws are exponentiated one by one; without draws, the answer is taken to be normal.
 */
public final class OnOriginalScale extends ForwardingMethod {
  public OnOriginalScale(SmallAreaMethod method) {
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
    IntFunction<double[]> logs = fit.draws().get().ofRow();
    return OtherDraws.of(
        fit, row -> Arrays.stream(logs.apply(row)).map(Math::exp).toArray(), context.chainPlan());
  }
}
