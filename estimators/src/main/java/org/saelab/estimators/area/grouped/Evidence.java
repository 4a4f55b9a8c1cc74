package org.saelab.estimators.area.grouped;

import org.saelab.estimators.algebra.batch.FastMaths;

/** With C = Ψ + σ² I: the lower triangle of X'C⁻¹X, X'C⁻¹y, y'C⁻¹y and log |C|. */
final class Evidence {
  final double[] matrix;
  final double[] vector;
  double squares;
  double logDeterminant;

  Evidence(int width) {
    matrix = new double[width * width];
    vector = new double[width];
  }

  /** Takes other evidence of so many rows, with its C multiplied by a factor. */
  void scale(Evidence other, int rows, double factor) {
    double inverse = 1 / factor;
    for (int at = 0; at < matrix.length; at++) {
      matrix[at] = inverse * other.matrix[at];
    }
    for (int j = 0; j < vector.length; j++) {
      vector[j] = inverse * other.vector[j];
    }
    squares = inverse * other.squares;
    logDeterminant = other.logDeterminant + rows * FastMaths.log(factor);
  }
}
