package org.saelab.estimators.area;

import java.util.LinkedHashMap;
import java.util.Map;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.mcmc.Densities;

/**
 * The likelihood of a fit, and the criteria that compare models by it. The smaller a criterion, the
 * better. As in R's sae and emdi, a REML fit's estimates are put into the full likelihood.
 *
 * @param restricted the REML log-likelihood, which cannot compare covariates
 * @param parameters the coefficients and the variance parameters
 */
public record Criteria(double logLikelihood, double restricted, int parameters, int rows) {
  /**
   * Returns the criteria of a normal model that was fitted to standardised data.
   *
   * @param deviance log |V| + r'V⁻¹r for the residuals r
   * @param regression the Cholesky factor of X'V⁻¹X
   */
  public static Criteria of(
      double deviance, double[] regression, Scaling scaling, int variances, int rows) {
    int width = scaling.spreads().length;
    double logLikelihood =
        -deviance / 2 - rows * (Densities.HALF_LOG_TWO_PI + Math.log(scaling.unit()));
    double restricted =
        logLikelihood
            + width * Densities.HALF_LOG_TWO_PI
            - Cholesky.halfLogDeterminant(regression, width);
    for (double spread : scaling.spreads()) {
      restricted += Math.log(scaling.unit() / spread);
    }
    return new Criteria(logLikelihood, restricted, width + variances, rows);
  }

  /** Returns loglik, aic, bic and kic (Cavanaugh 1999), by name. */
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("loglik", logLikelihood);
    figures.put("aic", 2 * parameters - 2 * logLikelihood);
    figures.put("bic", parameters * Math.log(rows) - 2 * logLikelihood);
    figures.put("kic", 3 * parameters - 2 * logLikelihood);
    return figures;
  }
}
