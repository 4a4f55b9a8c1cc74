package org.saelab.sampling.geometry;

/**
 * The inverse of a square matrix whose columns are exchanged one at a time, as in the revised
 * simplex method. The matrix starts as the identity. Each operation takes p² steps for p columns.
 */
public final class BasisInverse {
  /**
   * The rows are worked on so many at a time, and zeros fill up the last block. A loop over a few
   * numbers costs more to start than to run.
   */
  private static final int BLOCK = 3;

  private final int size;
  private final double[][] rows;

  /** Stands in for the pivot's row during an exchange, and is never read. */
  private final double[] spare;

  public BasisInverse(int size) {
    this.size = size;
    rows = new double[(size + BLOCK - 1) / BLOCK * BLOCK][size];
    spare = new double[size];
    for (int i = 0; i < size; i++) {
      rows[i][i] = 1;
    }
  }

  /** Returns an array that is long enough for a vector's coordinates. */
  public double[] newCoordinates() {
    return new double[rows.length];
  }

  /** Finds the coordinates in the basis of the vector that starts at some place of an array. */
  public void solve(double[] vectors, int start, double[] coordinates) {
    for (int i = 0; i < size; i += BLOCK) {
      double[] first = rows[i];
      double[] second = rows[i + 1];
      double[] third = rows[i + 2];
      double a = 0;
      double b = 0;
      double c = 0;
      for (int j = 0; j < size; j++) {
        double value = vectors[start + j];
        a += first[j] * value;
        b += second[j] * value;
        c += third[j] * value;
      }
      coordinates[i] = a;
      coordinates[i + 1] = b;
      coordinates[i + 2] = c;
    }
  }

  /** Replaces a column of the basis by the vector that has these coordinates. */
  public void exchange(int column, double[] coordinates) {
    double scale = 1 / coordinates[column];
    double[] pivot = rows[column];
    for (int j = 0; j < size; j++) {
      pivot[j] *= scale;
    }
    rows[column] = spare;
    for (int i = 0; i < size; i += BLOCK) {
      double[] first = rows[i];
      double[] second = rows[i + 1];
      double[] third = rows[i + 2];
      double a = coordinates[i];
      double b = coordinates[i + 1];
      double c = coordinates[i + 2];
      for (int j = 0; j < size; j++) {
        double value = pivot[j];
        first[j] -= a * value;
        second[j] -= b * value;
        third[j] -= c * value;
      }
    }
    rows[column] = pivot;
  }

  public double entry(int row, int column) {
    return rows[row][column];
  }
}
