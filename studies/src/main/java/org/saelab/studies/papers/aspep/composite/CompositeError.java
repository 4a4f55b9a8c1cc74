package org.saelab.studies.papers.aspep.composite;

/**
 * The standard error φ se(DIR) of a composite φ DIR + (1 − φ) SYN. It takes φ and SYN as fixed, and
 * so is too small.
 */
public final class CompositeError {
  private CompositeError() {}

  /** Returns each cell's standard error. Its φ is recovered from the composite's value. */
  public static double[] of(double[] composite, GovernmentSurvey.Observed sample) {
    double[] direct = sample.direct();
    double[] synthetic = sample.synthetic();
    double[] variances = sample.variances();
    double[] errors = new double[composite.length];
    for (int cell = 0; cell < errors.length; cell++) {
      double phi =
          composite[cell] == direct[cell]
              ? 1
              : (composite[cell] - synthetic[cell]) / (direct[cell] - synthetic[cell]);
      errors[cell] = Math.sqrt(variances[cell]) * phi;
    }
    return errors;
  }
}
