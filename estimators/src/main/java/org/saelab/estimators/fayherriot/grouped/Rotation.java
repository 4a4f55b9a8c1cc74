package org.saelab.estimators.fayherriot.grouped;

/** Turns a group's values from the axes of its sampling covariance to its domains, and back. */
final class Rotation {
  private final int size;
  private final double[] axes;
  private final double[] transposed;
  private final double[] sums;

  Rotation(double[][] vectors) {
    size = vectors.length;
    sums = new double[RotationKernel.padded(size)];
    axes = new double[size * sums.length];
    transposed = new double[axes.length];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        axes[j * sums.length + i] = vectors[j][i];
        transposed[i * sums.length + j] = vectors[j][i];
      }
    }
  }

  void toDomains(double[] alongAxes, double[] byDomain) {
    RotationKernel.TUNED.combine(axes, alongAxes, size, sums);
    System.arraycopy(sums, 0, byDomain, 0, size);
  }

  void toAxes(double[] byDomain, double[] alongAxes) {
    RotationKernel.TUNED.combine(transposed, byDomain, size, sums);
    System.arraycopy(sums, 0, alongAxes, 0, size);
  }
}
