package org.saelab.studies.definition;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Seeds;

/**
 * The random streams of one replicate. Each is seeded by the SHA-256 of (seed, scenario, replicate,
 * purpose), so none depends on what else runs, in which order or on which thread.
 *
 * @param replicate the replicate's number, from 1
 */
public record Streams(long seed, String scenario, int replicate) {
  /** Returns a stream that differs between scenarios. */
  public UniformRandomProvider own(String purpose) {
    return keyed(scenario, purpose);
  }

  /** Returns a stream that all scenarios share, so that their differences are not noise. */
  public UniformRandomProvider shared(String purpose) {
    return keyed("", purpose);
  }

  /** Returns a stream that is shared by the scenarios which give the same key. */
  public UniformRandomProvider keyed(String key, String purpose) {
    return Seeds.stream(seed, key, replicate, purpose);
  }
}
