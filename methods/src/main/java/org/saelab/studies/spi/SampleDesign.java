package org.saelab.studies.spi;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.results.table.Sheet;

/** Draws a sample. Threads share it, so it keeps no state between calls. */
@FunctionalInterface
public interface SampleDesign {
  /**
   * Returns a row for each draw, with its row of the frame (from 1) and its weight, and optionally
   * its stratum and psu.
   *
   * @param frame the population, without the variable that is estimated
   */
  Sheet draw(Sheet frame, Parameters parameters, UniformRandomProvider random);
}
