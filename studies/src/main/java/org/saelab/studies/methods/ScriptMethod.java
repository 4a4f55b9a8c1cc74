package org.saelab.studies.methods;

import java.util.Set;
import java.util.function.BiFunction;
import org.saelab.estimators.Estimates;
import org.saelab.studies.internal.Answers;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** A script or other function. Of its columns, only the sd and the interval count. */
record ScriptMethod(
    String name, Set<Need<?>> needs, BiFunction<Problem, FitContext, Estimates> function)
    implements SmallAreaMethod {
  @Override
  public String description() {
    return "A user's estimator";
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    return Fit.of(Answers.withUncertaintyOnly(function.apply(problem, context)));
  }
}
