package org.saelab.studies.methods;

import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.studies.internal.Answers;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/** A script or other function of tables. Of its columns, only the sd and the interval count. */
record ScriptMethod(String name, TableEstimator estimator) implements SmallAreaMethod {
  @Override
  public String description() {
    return "A user's estimator";
  }

  @Override
  public Set<Need<?>> needs() {
    return Set.of(Need.AREAS);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Estimates answer =
        estimator.estimate(
            problem.get(Need.AREAS), () -> problem.find(Need.UNITS), context.random("script"));
    return Fit.of(Answers.withUncertaintyOnly(answer));
  }
}
