package org.saelab.methods.area;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectIntervals;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;

/** The direct estimate itself, with the intervals of {@link DirectIntervals}. */
public final class DirectMethod extends BuiltInMethod {

  public DirectMethod() {
    super(
        "direct",
        "The direct estimates as they are, with intervals that allow for small samples",
        Set.of(Need.AREAS),
        Trait.EQUIVARIANT);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    if (problem.isLogged()) {
      throw new InputException("direct does not take --transform, as it fits no model.");
    }
    Sheet areas = problem.get(Need.AREAS);
    double[] variances = areas.values("variance");
    for (int row = 0; row < variances.length; row++) {
      variances[row] = variances[row] > 0 ? variances[row] : Double.NaN;
    }
    double[] unknown = ArrayMaths.filled(variances.length, Double.NaN);
    DirectEstimates direct =
        new DirectEstimates(
            areas.values("estimate"),
            variances,
            problem.find(Need.SAMPLE_FACTS).orElseGet(() -> SampleFacts.ofSizes(unknown)),
            problem.find(Need.QUANTILE_INTERVALS).orElse(null));
    return Fit.builder(
            Textbook.isOn(context.settings())
                ? DirectIntervals.textbook(direct)
                : DirectIntervals.of(direct, problem.target().equals("poverty_gap")))
        .jointErrors(() -> JointErrors.independent(variances.length))
        .build();
  }
}
