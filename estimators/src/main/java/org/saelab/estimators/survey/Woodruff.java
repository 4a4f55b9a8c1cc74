package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Quantiles with the 95% intervals of Woodruff (1952, JASA 47, 635-646). Q(q) is the smallest y
 * whose weighted distribution function F reaches q. With F₀ = F(Q(q)), s the standard error of the
 * mean of 1(y ≤ Q(q)), and t Student's 97.5% point, the limits are Q(F₀ ∓ t s), and se = (upper −
 * lower) / (2 t). Centring on F₀, and not on q, follows R's survey package.
 */
final class Woodruff {
  private final List<SortedValues> domains;

  /** Q(q), by probability and then domain. */
  private final double[][] points;

  Woodruff(List<SortedValues> domains, double[] probabilities) {
    this.domains = domains;
    points = new double[probabilities.length][];
    Arrays.setAll(
        points,
        q -> domains.stream().mapToDouble(values -> values.step(probabilities[q])).toArray());
  }

  /** Returns the units with 1(y ≤ Q(q)) for each probability, whose means are the F₀. */
  Units indicators(Units units) {
    double[][] below = new double[points.length][units.count()];
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      for (int q = 0; domain != Units.NONE && q < points.length; q++) {
        below[q][unit] = units.y()[0][unit] <= points[q][domain] ? 1 : 0;
      }
    }
    return units.withVariables(below).forMeans();
  }

  /**
   * Returns one quantile, given the estimates of F₀. A limit whose probability is outside [0, 1] is
   * NaN, and then so is the standard error. An interval without width has the standard error 0, and
   * no limits.
   */
  DirectEstimates estimates(int q, SurveyEstimates shares, SampleFacts facts) {
    double[] sds = ArrayMaths.filled(facts.sizes().length, Double.NaN);
    double[] lower = sds.clone();
    double[] upper = sds.clone();
    for (int d = 0; d < domains.size(); d++) {
      double t = DirectIntervals.student(shares.design().nominalDegrees()[d]);
      double share = shares.sums().get(d).estimate(q);
      double margin = t * Math.sqrt(shares.covariances()[d][q]);
      double low = domains.get(d).step(share - margin);
      double high = domains.get(d).step(share + margin);
      sds[d] = (high - low) / (2 * t);
      if (low != high) {
        lower[d] = low;
        upper[d] = high;
      }
    }
    DirectEstimates found =
        DirectEstimates.of(facts, domains.size(), d -> points[q][d], d -> sds[d] * sds[d]);
    return new DirectEstimates(
        found.values(), found.variances(), facts, Estimates.of(found.values(), sds, lower, upper));
  }
}
