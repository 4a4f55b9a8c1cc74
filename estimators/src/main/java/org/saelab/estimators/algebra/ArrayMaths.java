package org.saelab.estimators.algebra;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays, which may hold vectors or the cells of sparse matrices. */
public final class ArrayMaths {
  private ArrayMaths() {}

  /** Returns f(0), ..., f(length − 1), which are worked out in that order. */
  public static double[] tabulate(int length, IntToDoubleFunction f) {
    double[] values = new double[length];
    Arrays.setAll(values, f);
    return values;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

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

  /** Returns a'M a for a row-major matrix. */
  public static double quadratic(double[] matrix, double[] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        sum += a[i] * matrix[i * a.length + j] * a[j];
      }
    }
    return sum;
  }

  /** Adds factor × a a' to a row-major matrix. */
  public static void addOuter(double[] matrix, double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        matrix[i * a.length + j] += factor * a[i] * a[j];
      }
    }
  }

  /** Returns 1 for a negative number, and else 0, without a branch that could be mispredicted. */
  public static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
