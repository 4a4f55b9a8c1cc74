package org.saelab.estimators.algebra.sparse;

/** Arithmetic on plain arrays, which may hold vectors or the cells of sparse matrices. */
public final class ArrayMaths {
  private ArrayMaths() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of one array to another, and returns that other. */
  public static double[] add(double[] into, double factor, double[] part) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * part[i];
    }
    return into;
  }

  /** Returns a + factor × b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    return add(a.clone(), factor, b);
  }

  public static double[] scaled(double factor, double[] a) {
    return add(new double[a.length], factor, a);
  }

  /**
   * Subtracts Σ factors[r] × rows[r], for r in [from, to), from the first cells of an array. Four
   * rows at a time spare three quarters of its loads and stores, and the compiler vectorises the
   * loop.
   */
  static void subtractRows(
      double[] into, int length, double[][] rows, double[] factors, int from, int to) {
    int r = from;
    for (; r + 4 <= to; r += 4) {
      subtractFour(into, length, rows, factors, r);
    }
    for (; r < to; r++) {
      double[] row = rows[r];
      double factor = factors[r];
      for (int i = 0; i < length; i++) {
        into[i] -= factor * row[i];
      }
    }
  }

  private static void subtractFour(
      double[] into, int length, double[][] rows, double[] factors, int r) {
    double[] first = rows[r];
    double[] second = rows[r + 1];
    double[] third = rows[r + 2];
    double[] fourth = rows[r + 3];
    double a = factors[r];
    double b = factors[r + 1];
    double c = factors[r + 2];
    double d = factors[r + 3];
    for (int i = 0; i < length; i++) {
      into[i] -= (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
    }
  }
}
