package org.saelab.sampling.geometry;

import java.util.ArrayList;
import java.util.List;

/** Columns that are made orthonormal one by one under the product Σ w a b, by Gram and Schmidt. */
public final class OrthonormalBasis {
  /** A column with less than this share of its squared length outside the others is among them. */
  private static final double DEPENDENT = 1e-14;

  private final double[] weights;
  private final List<double[]> columns = new ArrayList<>();

  public OrthonormalBasis(double[] weights) {
    this.weights = weights;
  }

  /** Adds a column unless it is a linear combination of the earlier ones, and tells if it did. */
  public boolean add(double[] column) {
    return adopt(column.clone());
  }

  /** Adds a column as {@link #add} does, but changes and keeps the array itself. */
  public boolean adopt(double[] rest) {
    double explained = 0;
    for (double[] earlier : columns) {
      double share = product(rest, earlier);
      explained += share * share;
      for (int k = 0; k < rest.length; k++) {
        rest[k] -= share * earlier[k];
      }
    }
    double left = product(rest, rest);
    if (!(left > DEPENDENT * (left + explained))) {
      return false;
    }
    double scale = 1 / Math.sqrt(left);
    for (int k = 0; k < rest.length; k++) {
      rest[k] *= scale;
    }
    columns.add(rest);
    return true;
  }

  public int size() {
    return columns.size();
  }

  public double[] column(int j) {
    return columns.get(j);
  }

  /** Four sums grow side by side, as one would wait for each of its additions. */
  private double product(double[] first, double[] second) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = 0;
    for (; k < weights.length - 3; k += 4) {
      a += weights[k] * first[k] * second[k];
      b += weights[k + 1] * first[k + 1] * second[k + 1];
      c += weights[k + 2] * first[k + 2] * second[k + 2];
      d += weights[k + 3] * first[k + 3] * second[k + 3];
    }
    for (; k < weights.length; k++) {
      a += weights[k] * first[k] * second[k];
    }
    return a + b + c + d;
  }
}
