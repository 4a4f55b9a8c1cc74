package org.saelab.studies.spi;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;

/** The shortest way to write a method: a function of the tables that a script is given. */
@FunctionalInterface
public interface TableEstimator {
  /**
   * Returns an estimate for each row of the areas, in their order, with NaN where it has none.
   *
   * @param areas the area-level table of one variable
   * @param sample gives the sampled units, if there are any
   * @param random a stream of this fit's own
   */
  Estimates estimate(Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random);
}
