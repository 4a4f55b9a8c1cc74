package org.saelab.estimators.unit.ebp;

import static org.saelab.estimators.Estimates.NORMAL_POINT;

import java.util.List;
import org.saelab.estimators.indicator.Statistic;

/**
 * Keeps predictions and their 95% intervals within the values that an indicator can take. Errors
 * are measured on a scale g that has no bounds: log(θ + s) for a mean or a quantile under the shift
 * s, log(θ + N s) for the total of N people, and the logit for the Gini. If the simulated g(θ̂) −
 * g(θ) have the mean b and the standard deviation τ, the limits are g⁻¹(g(θ̂) − b ± 1.96 τ). Where
 * there is no such scale they are θ̂ ± 1.96 sd, cut at the bounds.
 *
 * @param isNonNegative whether y is taken to be never negative
 * @param isTextbook whether all limits are θ̂ ± 1.96 sd, and only those of poverty are cut
 */
record IndicatorRanges(
    List<Statistic> statistics,
    Transformation transformation,
    boolean isNonNegative,
    boolean isTextbook) {

  /** Fewer replicates than this say too little of b. */
  private static final int LEAST_REPLICATES = 20;

  /** The b and τ of so many simulated errors. */
  record ScaledErrors(int count, double bias, double sd) {}

  /** Returns g of a value of statistic k, which is NaN if there is no such scale. */
  double scaled(int k, double value, double people) {
    Statistic statistic = statistics.get(k);
    if (isTextbook || statistic.isOfPoverty() || statistic.own() != null) {
      return Double.NaN;
    }
    if (statistic.kind() == Statistic.Kind.GINI) {
      return Math.log(value / (1 - value));
    }
    return transformation.kind() == Transformation.Kind.NONE
        ? Double.NaN
        : Math.log(value + shift(k, people));
  }

  /** Returns the lower and the upper limit of an estimate of statistic k. */
  double[] limits(int k, double people, double estimate, double sd, ScaledErrors errors) {
    double lower = estimate - NORMAL_POINT * sd;
    double upper = estimate + NORMAL_POINT * sd;
    double centre = scaled(k, estimate, people) - errors.bias;
    if (errors.count >= LEAST_REPLICATES && Double.isFinite(centre + errors.sd)) {
      lower = Math.min(estimate, unscaled(k, centre - NORMAL_POINT * errors.sd, people));
      upper = Math.max(estimate, unscaled(k, centre + NORMAL_POINT * errors.sd, people));
    }
    return new double[] {cut(k, lower), cut(k, upper)};
  }

  /** Returns the nearest value that statistic k can take. */
  double cut(int k, double value) {
    Statistic statistic = statistics.get(k);
    if (isTextbook || !isNonNegative) {
      double raised = statistic.isOfPoverty() ? Math.max(0, value) : value;
      return statistic.kind() == Statistic.Kind.HEADCOUNT ? Math.min(1, raised) : raised;
    }
    if (statistic.own() != null) {
      return value;
    }
    boolean isShare = statistic.isOfPoverty() || statistic.kind() == Statistic.Kind.GINI;
    return Math.max(0, isShare ? Math.min(1, value) : value);
  }

  private double unscaled(int k, double scaled, double people) {
    return statistics.get(k).kind() == Statistic.Kind.GINI
        ? 1 / (1 + Math.exp(-scaled))
        : Math.exp(scaled) - shift(k, people);
  }

  private double shift(int k, double people) {
    return transformation.shift() * (statistics.get(k).kind() == Statistic.Kind.TOTAL ? people : 1);
  }
}
