package org.saelab.studies.papers.aspep.composite;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.composite.Shrinkage;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.OracleWeights;

/**
 * ALTCOM1 = φ DIR + (1 − φ) SYN, with φ = MSE(SYN) / (MSE(SYN) + MSE(DIR)) in each domain
 * (Dumbacher and Larsen, section 3.3). The MSEs come from the truth, so this is an oracle: a bound
 * on composites, and no estimator for practice.
 *
 * @param adjustment what is done to the composite afterwards, as for ALTCOM
 */
public record OptimalComposite(UnaryOperator<Estimator<GovernmentSurvey.Observed>> adjustment)
    implements OracleWeights<GovernmentSurvey.Observed> {
  /** The estimators from whose errors the weights come. */
  public static final List<String> PARTS = List.of("direct", "synthetic");

  @Override
  public double[] of(Function<String, Tally> firstPass) {
    return Shrinkage.byMse(
        firstPass.apply(PARTS.get(0)).sum(Terms.SQUARED_ERROR),
        firstPass.apply(PARTS.get(1)).sum(Terms.SQUARED_ERROR));
  }

  @Override
  public Estimator<GovernmentSurvey.Observed> estimator(double[] shrinkage) {
    return adjustment.apply((data, random) -> composite(data, shrinkage));
  }

  static Estimates composite(GovernmentSurvey.Observed data, double[] shrinkage) {
    return Estimates.of(Shrinkage.apply(data.direct(), data.synthetic(), shrinkage));
  }
}
