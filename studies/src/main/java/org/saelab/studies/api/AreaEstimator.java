package org.saelab.studies.api;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.TableEstimator;

/**
 * A user's estimator, which any study can run beside its own. To fail on a replicate, it throws.
 */
@FunctionalInterface
public interface AreaEstimator extends TableEstimator {
  @Override
  Estimates estimate(Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random);
}
