package org.saelab.estimators.survey;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Covariates of which each unit has few, such as the levels of some factors.
 *
 * @param terms the entries that each unit has; an unused one has the value 0
 * @param columns and values: entry t of unit i is at i × terms + t
 */
public record SparseRows(int width, int terms, int[] columns, double[] values) {
  public static SparseRows of(double[][] byColumn, int units) {
    int width = byColumn.length;
    int[] columns = new int[Math.multiplyExact(units, width)];
    double[] values = new double[columns.length];
    Arrays.setAll(columns, at -> at % width);
    Arrays.setAll(values, at -> byColumn[at % width][at / width]);
    return new SparseRows(width, width, columns, values);
  }

  public double dot(int unit, double[] coefficients) {
    double sum = 0;
    for (int at = unit * terms; at < (unit + 1) * terms; at++) {
      sum += values[at] * coefficients[columns[at]];
    }
    return sum;
  }

  /** Adds a multiple of a unit's x. */
  public void add(double[] sums, double factor, int unit) {
    for (int at = unit * terms; at < (unit + 1) * terms; at++) {
      sums[columns[at]] += factor * values[at];
    }
  }

  /** Returns Σ w x. */
  public double[] sums(double[] weights) {
    double[] sums = new double[width];
    for (int unit = 0; unit < weights.length; unit++) {
      add(sums, weights[unit], unit);
    }
    return sums;
  }

  /** Returns Σ w x x', row by row. */
  public double[] products(double[] weights) {
    double[] half = new double[width * width];
    for (int unit = 0; unit < weights.length; unit++) {
      addHalfProducts(half, weights[unit], unit);
    }
    return ArrayMaths.tabulate(half.length, at -> half[at] + half[at % width * width + at / width]);
  }

  /** Adds each pair of entries on one side of the diagonal only, and half of each square. */
  private void addHalfProducts(double[] half, double weight, int unit) {
    int first = unit * terms;
    for (int at = first; at < first + terms; at++) {
      int row = columns[at] * width;
      double scaled = weight * values[at];
      for (int other = first; other < at; other++) {
        half[row + columns[other]] += scaled * values[other];
      }
      half[row + columns[at]] += scaled * values[at] / 2;
    }
  }
}
