package org.saelab.studies.papers.aspep.composite;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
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
    return shrinkage(
        firstPass.apply(PARTS.get(0)).sum(Terms.SQUARED_ERROR),
        firstPass.apply(PARTS.get(1)).sum(Terms.SQUARED_ERROR));
  }

  /** Returns each cell's best 1 − φ. */
  static double[] shrinkage(double[] directMse, double[] syntheticMse) {
    double[] shrinkage = new double[directMse.length];
    Arrays.setAll(
        shrinkage,
        cell ->
            directMse[cell] == 0 ? 0 : directMse[cell] / (directMse[cell] + syntheticMse[cell]));
    return shrinkage;
  }

  @Override
  public Estimator<GovernmentSurvey.Observed> estimator(double[] shrinkage) {
    return adjustment.apply((data, random) -> composite(data, shrinkage));
  }

  static Estimates composite(GovernmentSurvey.Observed data, double[] shrinkage) {
    double[] direct = data.direct();
    double[] synthetic = data.synthetic();
    double[] values = new double[direct.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = direct[cell] + shrinkage[cell] * (synthetic[cell] - direct[cell]);
    }
    return Estimates.of(values);
  }
}
