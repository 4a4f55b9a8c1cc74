package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random choices for inner loops, where a call to the generator for each would be the main cost.
 */
final class RandomBits {
  /** What a state of {@link #mix} grows by at each step. */
  static final long GAMMA = 0x9e3779b97f4a7c15L;

  private static final long FIRST_FACTOR = 0xbf58476d1ce4e5b9L;
  private static final long SECOND_FACTOR = 0x94d049bb133111ebL;
  static final long LOW_HALF = 0xffffffffL;

  /** The most results of one {@link #mixEach}. */
  static final int BATCH = 512;

  private static final long[] STEPS = new long[BATCH];

  static {
    Arrays.setAll(STEPS, j -> j * GAMMA);
  }

  private RandomBits() {}

  /**
   * SplitMix64 (Steele, Lea and Flood 2014). Its state is seeded anew for each sample and kept in a
   * register.
   */
  static long mix(long state) {
    long z = (state ^ (state >>> 30)) * FIRST_FACTOR;
    z = (z ^ (z >>> 27)) * SECOND_FACTOR;
    return z ^ (z >>> 31);
  }

  /** Mixes a state and those that follow it, in a loop that the JIT vectorises. */
  static void mixEach(long first, int count, long[] into) {
    for (int j = 0; j < count; j++) {
      into[j] = mix(first + STEPS[j]);
    }
  }

  /**
   * Turns 32 bits into a uniform number below a count, by Lemire's method; rarely it needs new
   * bits.
   */
  static int below(int count, long bits, UniformRandomProvider random) {
    long product = bits * count;
    boolean biased = (product & LOW_HALF) < count && (product & LOW_HALF) < (1L << 32) % count;
    return biased ? random.nextInt(count) : (int) (product >>> 32);
  }
}
