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
    for (int last = units - sampleSize; last < units; last++) {
      state += RandomBits.GAMMA;
      int unit = RandomBits.below(last + 1, RandomBits.mix(state) >>> 32, random);
      // Without a branch, which would often be mispredicted.
      unit += (last - unit) * (int) ((taken[unit >>> 6] >>> unit) & 1);
      taken[unit >>> 6] |= 1L << unit;
      selection.add(unit, weight);
    }
  }

  @Override
  public boolean isCertain(int unit) {
    return sampleSize == units;
  }
}
