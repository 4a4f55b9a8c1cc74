package org.saelab.studies.papers.aspep.composite;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.composite.Shrinkage;

/**
 * COM1 = φ DIR + (1 − φ) SYN, with one weight for each state and variable (Dumbacher and Larsen,
 * section 2.3):
 *
 * <pre>φ = 1 − Σ_d V̂(DIR_d) / Σ_d (DIR_d − SYN_d)²</pre>
 *
 * <p>A weight of 0/0 is 1.
 *
 * @param negativeWeight what replaces a negative φ: 0.5 in production, 0 for the positive-part rule
 */
public record JamesSteinComposite(double negativeWeight)
    implements Estimator<GovernmentSurvey.Observed> {
  /** The column that is 1 where the state's weight came out negative, and 0 elsewhere. */
  public static final String NEGATIVE_WEIGHT = "negative_weight";

  @Override
  public Estimates estimate(GovernmentSurvey.Observed data, UniformRandomProvider random) {
    double[] direct = data.direct();
    double[] synthetic = data.synthetic();
    int[] states = data.stateTotalOfCell();
    double[] shrinkage =
        Shrinkage.jamesStein(
            direct, synthetic, data.variances(), states, states[states.length - 1] + 1);
    double[] isNegative = new double[shrinkage.length];
    for (int state = 0; state < shrinkage.length; state++) {
      if (shrinkage[state] > 1) {
        isNegative[state] = 1;
        shrinkage[state] = 1 - negativeWeight;
      }
    }
    double[] values = new double[direct.length];
    double[] negative = new double[direct.length];
    for (int cell = 0; cell < direct.length; cell++) {
      values[cell] = Shrinkage.apply(direct[cell], synthetic[cell], shrinkage[states[cell]]);
      negative[cell] = isNegative[states[cell]];
    }
    return Estimates.of(values).with(NEGATIVE_WEIGHT, negative);
  }
}
