package org.saelab.studies.spi;

import java.util.LinkedHashMap;
import java.util.Map;
import org.saelab.core.Indices;
import org.saelab.estimators.area.smoothing.ModelScale;

/**
 * The sampling variances of those of a {@link Regression}'s covariates that are estimates. Any
 * other covariate is exact.
 *
 * @param variances by the covariate's name, with a value of 0 or more for each row
 */
public record CovariateErrors(Map<String, double[]> variances) {
  /** The variance of a covariate X is in the column that is named X and then this. */
  public static final String SUFFIX = "_variance";

  /** The cause for refusing data that do not say which covariates are estimates. */
  public static final String ABSENT =
      "no covariate has a variance. That of a covariate X must be in a column X_variance; if all"
          + " are exact, use fh-eblup.";

  /** Returns the errors of some rows. */
  public CovariateErrors select(int[] rows) {
    Map<String, double[]> selected = new LinkedHashMap<>();
    variances.forEach((name, all) -> selected.put(name, Indices.pick(all, rows)));
    return new CovariateErrors(selected);
  }

  /** Returns the errors of the covariates as they are on a model's scale. */
  public CovariateErrors on(ModelScale scale) {
    Map<String, double[]> scaled = new LinkedHashMap<>();
    variances.forEach(
        (name, given) -> scaled.put(scale.nameOf(name), scale.divided(scale.divided(given))));
    return new CovariateErrors(scaled);
  }
}
