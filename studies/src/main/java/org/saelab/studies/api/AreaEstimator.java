package org.saelab.studies.api;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;

/**
 * A user's estimator, which any study can run beside its own. To fail on a replicate, it throws.
 */
@FunctionalInterface
public interface AreaEstimator {
  /**
   * Returns an estimate for each row of the areas, in their order, with NaN where it has none.
   *
   * @param areas the area-level table of one variable
   * @param sample gives the sampled units, if the study has any
   * @param random a stream of this replicate's own
   */
  Estimates estimate(Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random);
}
