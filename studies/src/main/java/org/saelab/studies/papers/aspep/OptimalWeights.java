package org.saelab.studies.papers.aspep;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Contender;
import org.saelab.studies.definition.OracleWeights;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.papers.aspep.composite.OptimalComposite;

/**
 * The weights of ALTCOM1 and ALTCOM; see {@link OptimalComposite}.
 *
 * @param adjustment what is done to the composite afterwards
 */
record OptimalWeights(UnaryOperator<Estimator<GovernmentSurvey.Observed>> adjustment)
    implements OracleWeights<GovernmentSurvey.Observed> {
  private static final String DIRECT = "direct";
  private static final String SYNTHETIC = "synthetic";

  Contender<GovernmentSurvey.Observed> named(String name) {
    return Contender.weighted(name, List.of(DIRECT, SYNTHETIC), this);
  }

  @Override
  public double[] of(Function<String, Tally> firstPass) {
    return OptimalComposite.shrinkage(
        firstPass.apply(DIRECT).sum(Terms.SQUARED_ERROR),
        firstPass.apply(SYNTHETIC).sum(Terms.SQUARED_ERROR));
  }

  @Override
  public Estimator<GovernmentSurvey.Observed> estimator(double[] weights) {
    return adjustment.apply(OptimalComposite.withShrinkage(weights));
  }
}
