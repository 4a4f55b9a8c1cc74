package org.saelab.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Derives random streams from names, so that none depends on what else has been drawn. */
public final class Seeds {
  private Seeds() {}

  /** Returns the stream that is seeded by the SHA-256 of its four arguments. */
  public static UniformRandomProvider stream(long seed, String key, int replicate, String purpose) {
    byte[] digest = sha256(seed + "\0" + key + "\0" + replicate + "\0" + purpose);
    long[] state = new long[4];
    ByteBuffer.wrap(digest).asLongBuffer().get(state);
    return RandomSource.L64_X128_MIX.create(state);
  }

  public static byte[] sha256(String text) {
    return Digests.sha256().digest(text.getBytes(StandardCharsets.UTF_8));
  }
}
