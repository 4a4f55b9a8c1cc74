package org.saelab.studies.spi;

import org.saelab.estimators.area.AreaData;

/** Direct estimates of one variable with their covariates, on the scale of the model. */
@FunctionalInterface
public interface Regression {
  /** What a model does with an estimate whose sampling variance is zero or unknown. */
  enum NoVariance {
    /** It is left out, and its area is predicted. */
    LEAVE_OUT,
    /** It is used, with a variance of NaN that the model fills in. */
    MODEL_IT,
    /** It is exact if its variance is zero, and left out if that is unknown. */
    TAKE_AS_EXACT,
    /** It stays as it is, for a step that treats the variances itself. */
    AS_GIVEN
  }

  /**
   * Returns a row for each area, with an estimate of NaN in those that the model must predict. The
   * covariates are checked against the other rows, which is why the treatment is asked for.
   */
  AreaData data(NoVariance treatment);

  /** Tells whether the variances were smoothed for this fit, and so are estimates themselves. */
  default boolean isSmoothed() {
    return false;
  }
}
