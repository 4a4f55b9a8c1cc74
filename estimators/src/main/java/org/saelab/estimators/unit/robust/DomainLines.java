package org.saelab.estimators.unit.robust;

/**
 * A robust fit, which gives each domain a line that predicts its unsampled units. Values of units
 * are in the order of {@link OrderedUnits}.
 */
abstract class DomainLines {
  /** By sampled unit, y less its domain's line. */
  final double[] residuals;

  /** By domain, its line at the population's means X̄. */
  final double[] lineMeans;

  DomainLines(OrderedUnits units) {
    residuals = new double[units.count()];
    lineMeans = new double[units.domainCount()];
  }

  /** Returns the most that one residual counts in its domain's bias correction. */
  abstract double correctionLimit();

  /** Fits a bootstrap's y, with the few digits that a mean squared error needs. */
  abstract DomainLines refit(double[] y);
}
