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
  /** One thread's room for a shuffle, kept so that it stays in the processor's cache. */
  private static final class Room {
    private final long[] places = new long[ShuffleKernel.PAIRS];
    private long[] unplaced = new long[0];
  }

  private static final ThreadLocal<Room> ROOM = ThreadLocal.withInitial(Room::new);

  private static final ShuffleKernel KERNEL = new ShuffleKernel();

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
    Room room = ROOM.get();
    if (room.unplaced.length < packed.length) {
      room.unplaced = new long[packed.length];
    }
    long[] unplaced = room.unplaced;
    System.arraycopy(packed, 0, unplaced, 0, packed.length);
    long[] lastToStart = new long[draws + 1];
    long[] places = room.places;
    long position = (long) (random.nextDouble() * (1L << (62 - indexBits)));
    long state = random.nextLong();
    for (int left = packed.length; left > 1; left -= 2 * ShuffleKernel.PAIRS) {
      KERNEL.places(left, state, places, random);
      state += places.length * RandomBits.GAMMA;
      position = place(unplaced, left, places, position, lastToStart);
    }
    if (packed.length % 2 == 1) {
      lastToStart[(int) (position >>> (62 - indexBits))] = unplaced[0];
    }
    return lastToStart;
  }

  /**
   * Lays the units at some random places end to end from a position, and returns where they end.
   */
  private long place(long[] unplaced, int left, long[] places, long from, long[] lastToStart) {
    int lengthShift = indexBits;
    int fractionBits = 62 - indexBits;
    int pairs = Math.min(places.length, left / 2);
    long position = from;
    for (int j = 0; j < pairs; j++) {
      long pair = places[j];
      long first = unplaced[(int) (pair >>> 32)];
      unplaced[(int) (pair >>> 32)] = unplaced[left - 1 - 2 * j];
      long second = unplaced[(int) pair];
      unplaced[(int) pair] = unplaced[left - 2 - 2 * j];
      lastToStart[(int) (position >>> fractionBits)] = first;
      position += first >>> lengthShift;
      lastToStart[(int) (position >>> fractionBits)] = second;
      position += second >>> lengthShift;
    }
    return position;
  }
}
