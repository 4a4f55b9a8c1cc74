package org.saelab.studies.spi;

import org.saelab.estimators.algebra.Spectrum;

/** The sampling covariances among areas of one group, on the scale of the model. */
@FunctionalInterface
public interface Covariances {
  /** Returns the row-major covariance matrix of some sampled rows of one group. */
  double[] matrix(int[] rows);

  /** Returns that matrix's eigenvalues and eigenvectors, which methods may share. */
  default Spectrum spectrum(int[] rows) {
    return Spectrum.of(matrix(rows), rows.length);
  }
}
