package org.saelab.estimators.area.grouped;

/** Turns a group's values from the axes of its sampling covariance to its domains. */
final class Rotation {
  private final int size;
  private final double[] axes;
  private final double[] sums;

  Rotation(double[][] vectors) {
    size = vectors.length;
    sums = new double[RotationKernel.padded(size)];
    axes = new double[size * sums.length];
    for (int j = 0; j < size; j++) {
      System.arraycopy(vectors[j], 0, axes, j * sums.length, size);
    }
  }

  void toDomains(double[] alongAxes, double[] byDomain) {
    RotationKernel.TUNED.combine(axes, alongAxes, size, sums);
    System.arraycopy(sums, 0, byDomain, 0, size);
  }
}
