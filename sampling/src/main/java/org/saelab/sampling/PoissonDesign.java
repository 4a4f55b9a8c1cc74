package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Takes each unit independently with its probability, so the sample size is n only on average.
 *
 * <p>A unit is taken if its uniform number is below π. The first eight binary digits of both are
 * compared for 64 units at once, a random long for each digit. Only a tie needs further digits.
 */
final class PoissonDesign implements Design {
  private static final int DIGITS = 8;
  private static final int WORDS_PER_BATCH = Long.SIZE;

  /** So many of a word's units are listed whether it has them or not, which spares a branch. */
  private static final int LISTED_AT_ONCE = 10;

  private final double[] probabilities;
  private final int[] uncertain;
  private final double[] weights;

  /** For each 64 uncertain units, a long with each digit of their π, the highest first. */
  private final long[] digits;

  PoissonDesign(double[] sizes, int expectedSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, expectedSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
    weights = Arrays.stream(uncertain).mapToDouble(unit -> 1 / probabilities[unit]).toArray();
    digits = new long[(uncertain.length + Long.SIZE - 1) / Long.SIZE * DIGITS];
    for (int i = 0; i < uncertain.length; i++) {
      long leading = (long) (probabilities[uncertain[i]] * (1 << DIGITS));
      for (int digit = 0; digit < DIGITS; digit++) {
        digits[i / Long.SIZE * DIGITS + digit] |= ((leading >>> (DIGITS - 1 - digit)) & 1) << i;
      }
    }
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    long state = random.nextLong();
    int words = digits.length / DIGITS;
    int batch = Math.min(words, WORDS_PER_BATCH);
    long[] bits = new long[batch * DIGITS];
    long[] taken = new long[batch];
    long[] tied = new long[batch];
    int[] listed = new int[batch * Long.SIZE];
    for (int first = 0; first < words; first += batch) {
      int count = Math.min(batch, words - first);
      RandomBits.mixEach(state + RandomBits.GAMMA, count * DIGITS, bits);
      state += (long) count * DIGITS * RandomBits.GAMMA;
      long ties = compare(first, count, bits, taken, tied);
      for (; ties != 0; ties &= ties - 1) {
        int at = Long.numberOfTrailingZeros(ties);
        taken[at] |= winners(first + at, tied[at], random);
      }
      int size = 0;
      for (int at = 0; at < count; at++) {
        size = list(taken[at], first + at, listed, size);
      }
      for (int j = 0; j < size; j++) {
        selection.add(uncertain[listed[j]], weights[listed[j]]);
      }
    }
  }

  /**
   * Marks the taken and the tied units of some words, and returns a bit for each word with a tie.
   */
  private long compare(int first, int count, long[] bits, long[] taken, long[] tied) {
    long ties = 0;
    for (int at = 0; at < count; at++) {
      long below = 0;
      long same = -1;
      for (int digit = 0; digit < DIGITS; digit++) {
        // A set bit says that this digit of the uniform number differs from that of π.
        long differing = same & bits[at * DIGITS + digit];
        below |= differing & digits[(first + at) * DIGITS + digit];
        same ^= differing;
      }
      taken[at] = below;
      tied[at] = same;
      ties |= ((same | -same) >>> 63) << at;
    }
    return ties;
  }

  /** Returns the tied units of a word that further digits take. */
  private long winners(int word, long tied, UniformRandomProvider random) {
    long winners = 0;
    for (long left = tied; left != 0; left &= left - 1) {
      int i = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      double shifted = i < uncertain.length ? probabilities[uncertain[i]] * (1 << DIGITS) : 0;
      double margin = random.nextDouble() - (shifted - (int) shifted);
      winners |= left & -left & (Double.doubleToRawLongBits(margin) >> 63);
    }
    return winners;
  }

  /** Adds a word's taken units to a list, and returns its new size. */
  private static int list(long taken, int word, int[] listed, int size) {
    long left = taken;
    for (int j = 0; j < LISTED_AT_ONCE; j++) {
      listed[size + j] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      left &= left - 1;
    }
    for (int at = size + LISTED_AT_ONCE; left != 0; left &= left - 1) {
      listed[at++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
    }
    return size + Long.bitCount(taken);
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
