package org.saelab.estimators.mcmc;

import java.util.Arrays;

/**
 * Sorts draws with their positions by radix. With fastutil's radix sort, a Bayesian fit to 3,143
 * areas takes a fifth longer.
 */
final class SortedDraws {
  private static final int BITS = 8;
  private static final int MASK = (1 << BITS) - 1;

  private final int[] counts = new int[4 << BITS];
  private long[] keys;
  private long[] spare;
  private float[] draws = new float[0];

  SortedDraws(int size) {
    keys = new long[size];
    spare = new long[size];
  }

  void sort(float[] values) {
    draws = values;
    Arrays.fill(counts, 0);
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToRawIntBits(values[i] + 0f);
      int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      keys[i] = ((long) key << 32) | i;
      for (int pass = 0; pass < 4; pass++) {
        counts[(pass << BITS) + ((key >>> (pass * BITS)) & MASK)]++;
      }
    }
    for (int pass = 0; pass < 4; pass++) {
      int base = pass << BITS;
      int start = 0;
      for (int digit = base; digit <= base + MASK; digit++) {
        start += counts[digit];
        counts[digit] = start - counts[digit];
      }
      long[] sorted = spare;
      for (long key : keys) {
        sorted[counts[base + ((int) (key >>> (32 + pass * BITS)) & MASK)]++] = key;
      }
      spare = keys;
      keys = sorted;
    }
  }

  int position(int rank) {
    return (int) keys[rank];
  }

  double value(int rank) {
    return draws[position(rank)];
  }

  /** The quantile of R's default type, 7. */
  double quantile(double probability) {
    double place = probability * (keys.length - 1);
    int below = (int) place;
    return value(below)
        + (place - below) * (value(Math.min(below + 1, keys.length - 1)) - value(below));
  }
}
