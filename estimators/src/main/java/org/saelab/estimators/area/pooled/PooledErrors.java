package org.saelab.estimators.area.pooled;

import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.population.InputException;

/**
 * The sampling errors of log means, from one covariance S of a single unit's logs. Each domain's
 * estimated relative covariance c has about the mean S (n − 1) / n², for its effective sample size
 * n, so
 *
 * <pre>S = Σ c n² / Σ (n − 1)    Ψ = S / n    y = log Ŷ + diag Ψ / 2</pre>
 *
 * <p>The sums run over the domains whose variances are positive. Only differences within a domain
 * enter, so those between domains are left to the model. The last term makes Ŷ, and not its log,
 * unbiased.
 *
 * @param unitCovariance S, row by row
 * @param corrected the data with y in place of log Ŷ, and Ψ in place of c
 */
public record PooledErrors(double[] unitCovariance, MultivariateData corrected) {
  /** Below this squared CV a variance is rounding error. */
  private static final double LEAST_CV2 = 1e-20;

  /**
   * Pools the errors.
   *
   * @param logs each log Ŷ, with covariances c that are 0 or NaN where there are none
   * @param sizes each sampled domain's effective sample size
   * @param unbiased whether each c has the factor n / (n − 1), as s² / n has, and so the mean S / n
   */
  public static PooledErrors of(MultivariateData logs, double[] sizes, boolean unbiased) {
    int width = logs.variables().size();
    double[] unit = new double[width * width];
    for (int at = 0; at < unit.length; at++) {
      unit[at] = pooled(logs, sizes, unbiased, at / width, at % width);
    }
    if (!Cholesky.factor(unit.clone(), width)) {
      throw new InputException(
          "the pooled covariances of the variables are not positive definite; fit the variables one"
              + " at a time.");
    }
    double[][] estimates = new double[logs.domains()][width];
    double[][] covariances = new double[logs.domains()][unit.length];
    for (int i = 0; i < sizes.length; i++) {
      for (int at = 0; at < unit.length; at++) {
        covariances[i][at] = unit[at] / sizes[i];
      }
      for (int a = 0; a < width; a++) {
        estimates[i][a] = logs.estimates()[i][a] + covariances[i][a * width + a] / 2;
      }
    }
    return new PooledErrors(
        unit,
        new MultivariateData(
            logs.variables(), estimates, covariances, logs.patterns(), logs.patternOf()));
  }

  /** Tells whether a domain's variance of a variable goes into the pool. */
  public static boolean isPooled(MultivariateData logs, double[] sizes, int domain, int variable) {
    return sizes[domain] > 1
        && logs.covariances()[domain][variable * (logs.variables().size() + 1)] > LEAST_CV2;
  }

  private static double pooled(
      MultivariateData logs, double[] sizes, boolean unbiased, int a, int b) {
    double sum = 0;
    double degrees = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (isPooled(logs, sizes, i, a) && isPooled(logs, sizes, i, b)) {
        sum +=
            logs.covariances()[i][a * logs.variables().size() + b]
                * sizes[i]
                * (unbiased ? sizes[i] - 1 : sizes[i]);
        degrees += sizes[i] - 1;
      }
    }
    if (degrees == 0 && a == b) {
      throw new InputException(
          "no domain has both a positive variance and an effective sample size above 1, so there is"
              + " nothing to pool.");
    }
    return degrees == 0 ? 0 : sum / degrees;
  }
}
