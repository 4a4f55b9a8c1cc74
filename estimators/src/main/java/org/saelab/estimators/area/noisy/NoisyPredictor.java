package org.saelab.estimators.area.noisy;

import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.area.AreaPredictor;

/** A fitted Fay-Herriot model whose covariates have errors. */
public interface NoisyPredictor extends AreaPredictor {
  /** Returns the estimates with their analytic root MSEs and normal intervals. */
  Estimates estimates();

  JointErrors jointErrors();

  /** Returns the coefficients of the true covariates and then A, with their standard errors. */
  Estimates parameters();

  /** Tells whether the model's own estimate of A is 0, before any adjustment. */
  boolean isAtZero();

  /** Returns each direct estimate's weight γ, which is 0 for an unsampled area. */
  double[] directShares();

  @Override
  default double[] roughErrors() {
    double[] errors = estimates().column(Estimates.SD);
    for (int row = 0; row < errors.length; row++) {
      errors[row] *= errors[row];
    }
    return errors;
  }
}
