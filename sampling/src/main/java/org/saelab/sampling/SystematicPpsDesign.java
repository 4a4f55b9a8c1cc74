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
  private static final long LOW_HALF = 0xffffffffL;

  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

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
    long[] unplaced = packed.clone();
    long[] lastToStart = new long[draws + 1];
    int lengthShift = indexBits;
    int fractionBits = 62 - indexBits;
    long position = (long) (random.nextDouble() * (1L << fractionBits));
    long state = random.nextLong();
    for (int left = unplaced.length; left > 1; left -= 2) {
      state += GOLDEN_GAMMA;
      long bits = mix(state);
      long first = take(unplaced, left, bits >>> 32, random);
      lastToStart[(int) (position >>> fractionBits)] = first;
      position += first >>> lengthShift;
      long second = take(unplaced, left - 1, bits & LOW_HALF, random);
      lastToStart[(int) (position >>> fractionBits)] = second;
      position += second >>> lengthShift;
    }
    if (unplaced.length % 2 == 1) {
      lastToStart[(int) (position >>> fractionBits)] = unplaced[0];
    }
    return lastToStart;
  }

  /**
   * SplitMix64 (Steele, Lea and Flood 2014), seeded anew for each shuffle and kept in a register.
   */
  private static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Removes one of the first units at random, by Lemire's method; rarely it needs new bits. */
  private static long take(long[] units, int count, long bits, UniformRandomProvider random) {
    long product = bits * count;
    boolean biased = (product & LOW_HALF) < count && (product & LOW_HALF) < (1L << 32) % count;
    int place = biased ? random.nextInt(count) : (int) (product >>> 32);
    long unit = units[place];
    units[place] = units[count - 1];
    return unit;
  }
}
