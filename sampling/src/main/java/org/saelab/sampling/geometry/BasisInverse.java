package org.saelab.sampling.geometry;

/**
 * The inverse of a square matrix whose columns are exchanged one at a time, as in the revised
 * simplex method. The matrix starts as the identity. Each operation takes p² steps for p columns.
 */
public final class BasisInverse {
  private final int size;
  private final double[] inverse;

  public BasisInverse(int size) {
    this.size = size;
    inverse = new double[size * size];
    for (int i = 0; i < size; i++) {
      inverse[i * size + i] = 1;
    }
  }

  /** Finds the coordinates in the basis of the vector that starts at some place of an array. */
  public void solve(double[] vectors, int start, double[] coordinates) {
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += inverse[i * size + j] * vectors[start + j];
      }
      coordinates[i] = sum;
    }
  }

  /** Replaces a column of the basis by the vector that has these coordinates. */
  public void exchange(int column, double[] coordinates) {
    double scale = 1 / coordinates[column];
    for (int j = 0; j < size; j++) {
      double pivoted = inverse[column * size + j] * scale;
      for (int i = 0; i < size; i++) {
        inverse[i * size + j] -= coordinates[i] * pivoted;
      }
      inverse[column * size + j] = pivoted;
    }
  }

  public double entry(int row, int column) {
    return inverse[row * size + column];
  }
}
