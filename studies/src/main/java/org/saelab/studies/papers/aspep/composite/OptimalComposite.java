package org.saelab.studies.papers.aspep.composite;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;

/**
 * ALTCOM1 = φ DIR + (1 − φ) SYN, with φ = MSE(SYN) / (MSE(SYN) + MSE(DIR)) in each domain
 * (Dumbacher and Larsen, section 3.3). The MSEs come from the truth, so this is an oracle: a bound
 * on composites, and no estimator for practice.
 */
public final class OptimalComposite implements Estimator<GovernmentSurvey.Observed> {
  private final double[] shrinkage;

  private OptimalComposite(double[] shrinkage) {
    this.shrinkage = shrinkage;
  }

  public static OptimalComposite of(double[] directMse, double[] syntheticMse) {
    return withShrinkage(shrinkage(directMse, syntheticMse));
  }

  /** Returns the composite with a given 1 − φ in each cell. */
  public static OptimalComposite withShrinkage(double[] shrinkage) {
    return new OptimalComposite(shrinkage);
  }

  /** Returns each cell's best 1 − φ. */
  public static double[] shrinkage(double[] directMse, double[] syntheticMse) {
    double[] shrinkage = new double[directMse.length];
    Arrays.setAll(
        shrinkage,
        cell ->
            directMse[cell] == 0 ? 0 : directMse[cell] / (directMse[cell] + syntheticMse[cell]));
    return shrinkage;
  }

  @Override
  public Estimates estimate(GovernmentSurvey.Observed data, UniformRandomProvider random) {
    double[] direct = data.direct();
    double[] synthetic = data.synthetic();
    double[] values = new double[direct.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = direct[cell] + shrinkage[cell] * (synthetic[cell] - direct[cell]);
    }
    return Estimates.of(values);
  }
}
