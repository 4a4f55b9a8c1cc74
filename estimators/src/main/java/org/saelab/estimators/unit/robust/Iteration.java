package org.saelab.estimators.unit.robust;

import org.saelab.estimators.algebra.Huber;
import org.saelab.population.InputException;

/**
 * The rules of a robust iteration.
 *
 * @param huber the influence function
 * @param spread a positive scale of y that outliers do not sway
 * @param isRough whether the fit is a bootstrap's, which stops early and never fails
 */
record Iteration(Huber huber, double spread, boolean isRough) {
  /** Ends the fit of data that a regression fits exactly, but for a minority. */
  static final class ZeroScaleException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final double LEAST_SCALE = 1e-8;
  private static final int FULL_STEPS = 60;

  Iteration rough() {
    return new Iteration(huber, spread, true);
  }

  /** Returns the change, in units of the residuals' scale, below which a fit has converged. */
  double tolerance() {
    return isRough ? 5e-3 : 1e-10;
  }

  /** Tells whether to stop after a step that made some change. */
  boolean isDone(int step, double change) {
    if (change <= tolerance() || (isRough && step > FULL_STEPS)) {
      return true;
    }
    if (step > 20_000) {
      throw new InputException(
          "the robust fit does not converge. Drop a covariate that few units have, or raise the"
              + " setting k.");
    }
    return false;
  }

  /** Returns the share of a step that is taken. It falls in a long iteration, to end any cycle. */
  double damping(int step) {
    return step < FULL_STEPS ? 1 : step < 10 * FULL_STEPS ? 0.5 : 0.1;
  }

  /** Returns a scale of the residuals, once it is known not to have fallen to 0. */
  double checked(double scale) {
    if (scale > LEAST_SCALE * spread) {
      return scale;
    }
    if (isRough) {
      return LEAST_SCALE * spread;
    }
    throw new ZeroScaleException();
  }
}
