package org.saelab.sampling.geometry;

/**
 * Comparisons in arithmetic, for inner loops where the outcome is random and a branch would be
 * mispredicted half of the time. Numbers that are not negative have the order of their bits.
 */
public final class Branchless {
  private Branchless() {}

  /** Returns 1 for a negative number and 0 for a positive one. */
  public static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> (Long.SIZE - 1));
  }

  /** Returns the lesser of two numbers that are not negative. */
  public static long least(long first, long second) {
    long excess = second - first;
    return first + (excess & (excess >> (Long.SIZE - 1)));
  }
}
