package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.NestedErrorFit;

/**
 * How well the nested-error model fits a sample on some scale t: the REML likelihood of t over the
 * geometric mean of dt/dy (Rojas-Perilla, Pannier, Schmid and Tzavidis 2020, JRSS A 183, 121-148).
 * Under unequal weights, that mean and the variance of the units' residuals are weighted, so that a
 * design which favours some y does not pass for a feature of the population.
 */
final class ScaleLikelihood {
  private final NestedError model;

  /** They average 1 in each domain, as only their differences there can bend the residuals. */
  private final double[] weights;

  private final boolean areEqual;

  /** Kish's effective sample size. */
  private final double effectiveSize;

  /** The weights, scaled to add up to that. */
  private final double[] effectiveWeights;

  ScaleLikelihood(NestedError model, int[][] members, double[] surveyWeights) {
    this.model = model;
    weights = new double[surveyWeights.length];
    for (int[] units : members) {
      double mean = Arrays.stream(units).mapToDouble(i -> surveyWeights[i]).average().orElse(0);
      for (int unit : units) {
        weights[unit] = mean > 0 ? surveyWeights[unit] / mean : 1;
      }
    }
    areEqual = Arrays.stream(weights).allMatch(weight -> Math.abs(weight - 1) < 1e-9);
    double share = weights.length / ArrayMaths.dot(weights, weights);
    effectiveSize = share * weights.length;
    effectiveWeights = Arrays.stream(weights).map(weight -> weight * share).toArray();
  }

  double effectiveSize() {
    return effectiveSize;
  }

  /** Returns the log likelihood, as that of a sample of the effective size. */
  double of(Transformation transformation, double[] y) {
    double[] t = transformation.apply(y);
    NestedErrorFit fit = model.fit(t, true);
    int n = y.length;
    double[] logs = Arrays.stream(y).map(v -> Math.log(v + transformation.shift())).toArray();
    double logSum = areEqual ? Arrays.stream(logs).sum() : ArrayMaths.dot(logs, weights);
    double freedom = n - fit.coefficients().length;
    double likelihood = fit.logLikelihood() + (transformation.power() - 1) * logSum * freedom / n;
    if (areEqual) {
      return likelihood;
    }
    double[] errors = fit.standardisedErrors(t);
    double plain = ArrayMaths.dot(errors, errors) / n;
    return (likelihood - freedom / 2 * Math.log(centre(errors) / plain)) * effectiveSize / n;
  }

  /** Returns the mixture that fits the units' residuals. */
  ErrorShape shape(double[] errors) {
    return ErrorShape.fit(standardised(errors), effectiveWeights);
  }

  /** Returns what a mixture in place of normal errors adds to the log likelihood. */
  double gainOfMixture(Transformation transformation, double[] y) {
    double[] t = transformation.apply(y);
    double[] errors = model.fit(t, true).standardisedErrors(t);
    return shape(errors).gainOverNormal(standardised(errors), effectiveWeights);
  }

  private double[] standardised(double[] errors) {
    double[] centred = errors.clone();
    double sd = Math.sqrt(centre(centred));
    Arrays.setAll(centred, unit -> centred[unit] / sd);
    return centred;
  }

  /** Takes their weighted mean off some errors, and returns their weighted variance. */
  private double centre(double[] errors) {
    double mean = ArrayMaths.dot(errors, weights) / errors.length;
    double squares = 0;
    for (int unit = 0; unit < errors.length; unit++) {
      errors[unit] -= mean;
      squares += weights[unit] * errors[unit] * errors[unit];
    }
    return squares / errors.length;
  }
}
