package org.saelab.studies.spi;

import org.saelab.estimators.area.multivariate.MultivariateData;

/**
 * Direct estimates of several variables, on the scale of the model. With m variables, a method's
 * answer for variable a of row r is at r × m + a.
 */
public interface Variables {
  /** Returns the sampled areas' estimates, and the distinct rows of covariates of all areas. */
  MultivariateData data();

  /** Returns the rows of the sampled areas, in rising order. */
  int[] sampled();

  /** Returns a row's place among {@link MultivariateData#patterns}. */
  int patternOf(int row);
}
