package org.saelab.studies.spi;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.results.table.Sheet;

/** Generates a population. Threads share it, so it keeps no state between calls. */
@FunctionalInterface
public interface PopulationSource {
  /**
   * Returns a row for each unit. In a study without a design it returns a row for each domain, with
   * domain, truth, estimate, variance and the auxiliary columns.
   */
  Sheet generate(Parameters parameters, UniformRandomProvider random);
}
