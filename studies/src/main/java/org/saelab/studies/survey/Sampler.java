package org.saelab.studies.survey;

import java.util.Optional;
import java.util.function.IntFunction;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.studies.definition.Streams;

/** A design, made ready for one population. */
@FunctionalInterface
interface Sampler {
  /**
   * A sample.
   *
   * @param strata each entry's stratum, as estimators see it
   * @param psus each entry's PSU, if the design has any
   */
  record Drawn(
      StagedSample sample, IntFunction<String> strata, Optional<IntFunction<String>> psus) {}

  Drawn draw(Streams streams);
}
