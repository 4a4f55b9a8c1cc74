package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Systematic sampling with probability proportional to size, in random order (Madow). The units are
 * laid end to end with lengths π_k from a random start in [0, 1), and those that cross a whole
 * number are taken.
 *
 * <p>The shuffle is much of the cost of an ASPEP replicate. So each unit is one long, with its
 * index in the low bits and its π_k in fixed point above them, which is exact to 2⁻³⁷ or better for
 * up to 16 million units; each random long serves two steps; and no step branches.
 */
final class SystematicPpsDesign implements Design {
  /** Each thread's array for a shuffle, kept so that it stays in the processor's cache. */
  private static final ThreadLocal<long[]> UNPLACED = ThreadLocal.withInitial(() -> new long[0]);

  private final double[] probabilities;
  private final long[] packed;
  private final int indexBits;
  private final int draws;

  SystematicPpsDesign(double[] sizes, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    draws = InclusionProbabilities.draws(probabilities);
    indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(sizes.length);
    int[] units = InclusionProbabilities.uncertain(probabilities);
    long one = 1L << (62 - indexBits);
    packed =
        Arrays.stream(units).mapToLong(unit -> Math.round(probabilities[unit] * one)).toArray();
    // Share out the rounding error, so that the lengths add up to the sample size exactly.
    long shortfall = draws * one - Arrays.stream(packed).sum();
    while (shortfall != 0) {
      for (int i = 0; i < packed.length; i++) {
        long share = shortfall / (packed.length - i) + Long.signum(shortfall);
        long length =
            Math.max(
                0,
                Math.min(
                    one, packed[i] + (Math.abs(share) > Math.abs(shortfall) ? shortfall : share)));
        shortfall -= length - packed[i];
        packed[i] = length;
      }
    }
    for (int i = 0; i < packed.length; i++) {
      packed[i] = (packed[i] << indexBits) | units[i];
    }
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    long[] lastToStart = layOut(random);
    for (int point = 0; point < draws; point++) {
      int unit = (int) (lastToStart[point] & ((1L << indexBits) - 1));
      selection.add(unit, 1 / probabilities[unit]);
    }
  }

  @Override
  public int usualDraws() {
    return draws;
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }

  /**
   * Returns, for each k, the last unit to start in [k, k + 1), which is the one that crosses k + 1.
   */
  private long[] layOut(UniformRandomProvider random) {
    if (UNPLACED.get().length < packed.length) {
      UNPLACED.set(new long[packed.length]);
    }
    long[] unplaced = UNPLACED.get();
    System.arraycopy(packed, 0, unplaced, 0, packed.length);
    long[] lastToStart = new long[draws + 1];
    int lengthShift = indexBits;
    int fractionBits = 62 - indexBits;
    long position = (long) (random.nextDouble() * (1L << fractionBits));
    long state = random.nextLong();
    // A Fisher-Yates shuffle, which lays each unit down as soon as it is drawn.
    for (int left = packed.length; left > 1; left -= 2) {
      long bits = RandomBits.mix(state);
      state += RandomBits.GAMMA;
      int firstPlace = RandomBits.below(left, bits >>> 32, random);
      int secondPlace = RandomBits.below(left - 1, bits & RandomBits.LOW_HALF, random);
      long first = unplaced[firstPlace];
      unplaced[firstPlace] = unplaced[left - 1];
      long second = unplaced[secondPlace];
      unplaced[secondPlace] = unplaced[left - 2];
      lastToStart[(int) (position >>> fractionBits)] = first;
      position += first >>> lengthShift;
      lastToStart[(int) (position >>> fractionBits)] = second;
      position += second >>> lengthShift;
    }
    if (packed.length % 2 == 1) {
      lastToStart[(int) (position >>> fractionBits)] = unplaced[0];
    }
    return lastToStart;
  }
}
