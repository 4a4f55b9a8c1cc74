package org.saelab.methods.variances;

import java.util.Optional;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.ForwardingMethod;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * Gives an area-level method variances that it can take as known, and keeps the estimates that have
 * no sampling error as they are. It serves each method that has the setting variances.
 */
public final class OnTreatedVariances extends ForwardingMethod {
  private OnTreatedVariances(SmallAreaMethod method) {
    super(method);
  }

  /** Takes a method that answers on the original scale. */
  public static SmallAreaMethod around(SmallAreaMethod method) {
    return method.settings().contains(VarianceTreatment.SETTING)
        ? new OnTreatedVariances(method)
        : method;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    boolean isAsPrinted =
        Textbook.isOn(context.settings())
            && VarianceTreatment.of(context.settings()) == VarianceTreatment.GIVEN;
    Optional<SampleFacts> facts = isAsPrinted ? Optional.empty() : problem.find(Need.SAMPLE_FACTS);
    if (facts.isEmpty()) {
      return super.fit(problem, context);
    }
    TreatedProblem treated =
        needs().contains(Need.PROPORTIONS)
            ? new TreatedProportions(problem, facts.get(), context)
            : new TreatedRegression(problem, facts.get(), this, context);
    return treated.restore(super.fit(treated.problem(), context));
  }
}
