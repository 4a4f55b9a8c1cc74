package org.saelab.sampling.geometry;

/**
 * The inverse of a square matrix whose columns are exchanged one at a time, as in the revised
 * simplex method. The matrix starts as the identity. Each operation takes p² steps for p columns.
 */
public final class BasisInverse {
  /**
   * The columns are worked on so many at a time, and zeros fill up the last block. A loop over a
   * few numbers costs more to start than to run.
   */
  private static final int BLOCK = 6;

  private final int size;
  private final int stride;
  private final double[] inverse;

  public BasisInverse(int size) {
    this.size = size;
    stride = (size + BLOCK - 1) / BLOCK * BLOCK;
    inverse = new double[size * stride];
    for (int i = 0; i < size; i++) {
      inverse[i * stride + i] = 1;
    }
  }

  /** Returns the room that a vector needs, with zeros after its own numbers. */
  public int stride() {
    return stride;
  }

  /** Finds the coordinates in the basis of the vector that starts at some place of an array. */
  public void solve(double[] vectors, int start, double[] coordinates) {
    int j = 0;
    do {
      double a = vectors[start + j];
      double b = vectors[start + j + 1];
      double c = vectors[start + j + 2];
      double d = vectors[start + j + 3];
      double e = vectors[start + j + 4];
      double f = vectors[start + j + 5];
      for (int i = 0, at = j; i < size; i++, at += stride) {
        double sum =
            (inverse[at] * a + inverse[at + 1] * b + inverse[at + 2] * c)
                + (inverse[at + 3] * d + inverse[at + 4] * e + inverse[at + 5] * f);
        coordinates[i] = j == 0 ? sum : coordinates[i] + sum;
      }
      j += BLOCK;
    } while (j < size);
  }

  /** Replaces a column of the basis by the vector that has these coordinates. */
  public void exchange(int column, double[] coordinates) {
    double scale = 1 / coordinates[column];
    int j = 0;
    do {
      int pivot = column * stride + j;
      double a = inverse[pivot] * scale;
      double b = inverse[pivot + 1] * scale;
      double c = inverse[pivot + 2] * scale;
      double d = inverse[pivot + 3] * scale;
      double e = inverse[pivot + 4] * scale;
      double f = inverse[pivot + 5] * scale;
      for (int i = 0, at = j; i < size; i++, at += stride) {
        double u = coordinates[i];
        inverse[at] -= u * a;
        inverse[at + 1] -= u * b;
        inverse[at + 2] -= u * c;
        inverse[at + 3] -= u * d;
        inverse[at + 4] -= u * e;
        inverse[at + 5] -= u * f;
      }
      inverse[pivot] = a;
      inverse[pivot + 1] = b;
      inverse[pivot + 2] = c;
      inverse[pivot + 3] = d;
      inverse[pivot + 4] = e;
      inverse[pivot + 5] = f;
      j += BLOCK;
    } while (j < size);
  }

  public double entry(int row, int column) {
    return inverse[row * stride + column];
  }
}
