package org.saelab.methods;

import java.util.Objects;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** Refuses an answer that cannot be right, and gives normal intervals to one with only an sd. */
public final class CheckedAnswer extends ForwardingMethod {
  public CheckedAnswer(SmallAreaMethod method) {
    super(method);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Fit fit = Objects.requireNonNull(super.fit(problem, context), "the answer is null");
    int variables = 1;
    if (needs().contains(Need.VARIABLES)) {
      variables = problem.get(Need.VARIABLES).data().variables().size();
    } else if (needs().contains(Need.MEANS)) {
      variables = problem.get(Need.MEANS).data().variables().size();
    }
    return fit.with(
        Answers.checked(fit.estimates(), problem.rows() * variables), fit.draws().orElse(null));
  }
}
