package org.saelab.estimators.survey.calibration;

import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * How a calibrated weight w = d F(x'λ) follows from the design weight d (Deville and Särndal 1992,
 * JASA 87, 376-382). F(u) is 1 + u if linear, and exp u for raking. The logit keeps w / d between
 * bounds L &lt; 1 &lt; U:
 *
 * <pre>
 * F(u) = L + (U − L) logistic(A u + log((1 − L) / (U − 1)))      A = (U − L) / ((U − 1)(1 − L))
 * </pre>
 */
public record CalibrationFunction(Kind kind, double lower, double upper) {
  /** The functions. */
  public enum Kind {
    LINEAR,
    RAKING,
    LOGIT
  }

  double value(double u) {
    return switch (kind) {
      case LINEAR -> 1 + u;
      case RAKING -> FastMaths.exp(u);
      case LOGIT ->
          lower
              + (upper - lower) / (1 + (upper - 1) / (1 - lower) * FastMaths.exp(-steepness() * u));
    };
  }

  /** Returns F' where F has a value. */
  double slope(double value) {
    return switch (kind) {
      case LINEAR -> 1;
      case RAKING -> value;
      case LOGIT -> steepness() * (value - lower) * (upper - value) / (upper - lower);
    };
  }

  private double steepness() {
    return (upper - lower) / ((upper - 1) * (1 - lower));
  }
}
