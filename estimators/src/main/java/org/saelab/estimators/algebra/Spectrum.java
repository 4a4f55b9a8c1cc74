package org.saelab.estimators.algebra;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix.
 *
 * @param vectors one for each value
 */
public record Spectrum(double[] values, double[][] vectors) {
  /** Decomposes a row-major n × n matrix. A row of zeros keeps exactly its own axis. */
  public static Spectrum of(double[] matrix, int n) {
    int[] live =
        IntStream.range(0, n)
            .filter(i -> IntStream.range(0, n).anyMatch(j -> j != i && matrix[i * n + j] != 0))
            .toArray();
    Spectrum spectrum = new Spectrum(new double[n], new double[n][n]);
    for (int i = 0; i < n; i++) {
      spectrum.values[i] = matrix[i * n + i];
      spectrum.vectors[i][i] = 1;
    }
    if (live.length > 0) {
      DMatrixRMaj part = new DMatrixRMaj(live.length, live.length);
      Arrays.setAll(part.data, at -> matrix[live[at / live.length] * n + live[at % live.length]]);
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(
              live.length, /* computeVectors= */ true, /* isSymmetric= */ true);
      if (!eigen.decompose(part)) {
        throw new ArithmeticException("the eigenvalues of a covariance matrix could not be found");
      }
      for (int k = 0; k < live.length; k++) {
        spectrum.values[live[k]] = eigen.getEigenvalue(k).getReal();
        for (int i = 0; i < live.length; i++) {
          spectrum.vectors[live[k]][live[i]] =
              Objects.requireNonNull(eigen.getEigenVector(k)).get(i);
        }
      }
    }
    return spectrum;
  }

  /** Returns the nearest matrix with no eigenvalue below a floor (Higham 1988). */
  public double[] raisedTo(double floor) {
    int n = values.length;
    double[] matrix = new double[n * n];
    for (int k = 0; k < n; k++) {
      for (int at = 0; at < matrix.length; at++) {
        matrix[at] += Math.max(values[k], floor) * (vectors[k][at / n] * vectors[k][at % n]);
      }
    }
    return matrix;
  }

  /**
   * Tells whether no eigenvalue is more negative than the rounding of printed covariances explains.
   */
  public boolean isSemiDefinite() {
    return Arrays.stream(values).min().orElse(0) >= -1e-5 * Arrays.stream(values).max().orElse(0);
  }
}
