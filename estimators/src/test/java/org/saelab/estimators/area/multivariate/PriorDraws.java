package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Variates;

/** Draws from a {@link ModelVariancePrior} by its definition, for calibration. */
public final class PriorDraws {
  private PriorDraws() {}

  /** Returns Σ⁻¹, which is Wishart: a sum of m + 1 outer products of normal vectors. */
  public static double[] precision(int m, ModelVariancePrior prior, Variates variates) {
    double[] scales = new double[m];
    Arrays.setAll(
        scales, a -> prior == ModelVariancePrior.PRINTED ? 1 : 20 * variates.exponential());
    double[] precision = new double[m * m];
    double[] z = new double[m];
    for (int k = 0; k <= m; k++) {
      Arrays.setAll(z, a -> variates.normal() / Math.sqrt(scales[a]));
      Arrays.setAll(precision, at -> precision[at] + z[at / m] * z[at % m]);
    }
    return precision;
  }
}
