package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/** Draws the random places of a Fisher-Yates shuffle, two from each random long. */
class ShuffleKernel {
  /** The pairs of places that one call gives. */
  static final int PAIRS = 64;

  /**
   * Writes, for each pair j, a place below count − 2j in the high half of a long, and one below
   * count − 2j − 1 in the low half. What stands for a bound below 1 means nothing.
   */
  void places(int count, long state, long[] places, UniformRandomProvider random) {
    for (int j = 0; j < PAIRS && 2 * j < count; j++) {
      long bits = RandomBits.mix(state + j * RandomBits.GAMMA);
      long first = RandomBits.below(count - 2 * j, bits >>> 32, random);
      places[j] =
          (first << 32) | RandomBits.below(count - 2 * j - 1, bits & RandomBits.LOW_HALF, random);
    }
  }
}
