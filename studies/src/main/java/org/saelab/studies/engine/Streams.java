package org.saelab.studies.engine;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.population.table.TableReader;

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
    byte[] digest = sha256(seed + "\0" + key + "\0" + replicate + "\0" + purpose);
    long[] state = new long[4];
    ByteBuffer.wrap(digest).asLongBuffer().get(state);
    return RandomSource.L64_X128_MIX.create(state);
  }

  static byte[] sha256(String text) {
    return TableReader.sha256(text.getBytes(StandardCharsets.UTF_8));
  }
}
