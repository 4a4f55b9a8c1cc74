package org.saelab.estimators.variational;

/** A log density over unconstrained real numbers. One thread uses it at a time. */
public interface LogDensity {
  int dimension();

  /**
   * Returns the log density at a point, and writes its gradient. Constants must be included, as the
   * stopping rule looks at relative changes.
   */
  double at(double[] point, double[] gradient);
}
