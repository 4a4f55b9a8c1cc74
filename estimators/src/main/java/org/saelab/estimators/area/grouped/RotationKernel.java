package org.saelab.estimators.area.grouped;

import org.saelab.core.Lanes;

/** Combines the rows of a small matrix. Its twin in vector instructions gives the same bits. */
class RotationKernel {
  static final RotationKernel TUNED = new RotationKernel();

  /** Rows and sums are padded with zeros to a multiple of this. */
  static final int BLOCK = 4 * Lanes.MOST;

  static int padded(int size) {
    return (size + BLOCK - 1) / BLOCK * BLOCK;
  }

  /**
   * Sets the sums to Σ factors[j] × row j, for a square matrix whose padded rows lie end to end.
   */
  void combine(double[] rows, double[] factors, int size, double[] sums) {
    int stride = sums.length;
    for (int i = 0; i < size; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0; j < size; j++) {
        int at = j * stride + i;
        first += rows[at] * factors[j];
        second += rows[at + 1] * factors[j];
        third += rows[at + 2] * factors[j];
        fourth += rows[at + 3] * factors[j];
      }
      sums[i] = first;
      sums[i + 1] = second;
      sums[i + 2] = third;
      sums[i + 3] = fourth;
    }
  }
}
