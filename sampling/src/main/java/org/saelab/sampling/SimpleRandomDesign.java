package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/** Simple random sampling without replacement, by Floyd's algorithm: π = n / N. */
final class SimpleRandomDesign implements Design {
  private final int units;
  private final int sampleSize;

  SimpleRandomDesign(int units, int sampleSize) {
    this.units = units;
    this.sampleSize = InclusionProbabilities.requirePossible(sampleSize, units, "units");
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    if (sampleSize == units) {
      return;
    }
    double weight = (double) units / sampleSize;
    long[] taken = new long[units / Long.SIZE + 1];
    long state = random.nextLong();
    long[] bits = new long[Math.min(RandomBits.BATCH, sampleSize)];
    int[] chosen = new int[bits.length];
    for (int first = units - sampleSize; first < units; first += bits.length) {
      int count = Math.min(bits.length, units - first);
      RandomBits.mixEach(state + RandomBits.GAMMA, count, bits);
      state += count * RandomBits.GAMMA;
      for (int j = 0; j < count; j++) {
        chosen[j] = RandomBits.below(first + j + 1, bits[j] >>> 32, random);
      }
      take(chosen, count, first, taken);
      for (int j = 0; j < count; j++) {
        selection.add(chosen[j], weight);
      }
    }
  }

  /**
   * Choice j was among the units up to first + j, and the last of these replaces one that is taken.
   */
  private static void take(int[] chosen, int count, int first, long[] taken) {
    for (int j = 0; j < count; j++) {
      int unit = chosen[j];
      long word = taken[unit >>> 6];
      taken[unit >>> 6] = word | 1L << unit;
      if ((word & 1L << unit) != 0) {
        int last = first + j;
        taken[last >>> 6] |= 1L << last;
        chosen[j] = last;
      }
    }
  }

  @Override
  public boolean isCertain(int unit) {
    return sampleSize == units;
  }
}
