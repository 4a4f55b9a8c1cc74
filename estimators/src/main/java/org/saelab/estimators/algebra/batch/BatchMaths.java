package org.saelab.estimators.algebra.batch;

/**
 * Exponentials and logarithms of a range of an array, to 13 digits or more, with the same bits on
 * every machine. Both arrays must come from {@link #array}, and may be the same. Up to seven places
 * of the output after the range may be overwritten. NaN gives NaN.
 */
public final class BatchMaths {
  private static final SeriesKernel KERNEL = SeriesKernel.fastest();

  private BatchMaths() {}

  /** Returns an array for so many numbers, with room for a vector that starts at the last. */
  public static double[] array(int size) {
    return new double[size + SeriesKernel.MOST_LANES - 1];
  }

  /** Writes e^x. An x beyond ±700 counts as that limit. */
  public static void exp(double[] x, double[] into, int from, int to) {
    KERNEL.exp(x, 0, into, from, to);
  }

  /** Writes e^x − 1, with all its digits for a small x too. */
  public static void expm1(double[] x, double[] into, int from, int to) {
    KERNEL.exp(x, 1, into, from, to);
  }

  /** Writes log x for x from 1e-307 to 1e307. From 0 to the first, it is about −710. */
  public static void log(double[] x, double[] into, int from, int to) {
    KERNEL.log(x, 0, into, from, to);
  }

  /** Writes log(1 + x), with all its digits for a small x too. */
  public static void log1p(double[] x, double[] into, int from, int to) {
    KERNEL.log(x, 1, into, from, to);
  }
}
