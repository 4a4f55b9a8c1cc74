package org.saelab.estimators.survey;

import java.util.Arrays;
import org.saelab.estimators.survey.variance.PooledDesignEffect;

/**
 * The standard deviations √(p (1 − p)) of a unit, by which the variances of rates are projected. A
 * domain's own rate would give 0 where it is 0, and would tie each variance to its estimate's
 * error. So p is drawn towards the rate P of its high-level domain:
 *
 * <pre>p̃ = P + γ (p − P)      γ = ρ / (ρ + (1 − ρ) / n*)</pre>
 *
 * <p>n* is the effective sample size, and ρ P (1 − P) the variance between the true rates, which is
 * found by moments.
 *
 * @param high the root mean square of each high-level domain's own domains
 */
public record RateSpreads(double[] fine, double[] high) {
  /** However much the rates differ, the high-level domain counts as one unit. */
  private static final double MOST_CORRELATION = 0.5;

  /** Takes the rates, each one's high-level domain, and the number of those. */
  public static RateSpreads of(DirectEstimates rates, int[] parents, int highCount) {
    double[] p = rates.values();
    double[] sizes = PooledDesignEffect.effectiveSizes(p, rates.variances(), rates.facts());
    double overall = means(p, sizes, new int[p.length], 1, 0.5)[0];
    double[] centres = means(p, sizes, parents, highCount, overall);
    double excess = 0;
    double room = 0;
    for (int d = 0; d < p.length; d++) {
      if (sizes[d] > 1) {
        double centre = centres[parents[d]];
        excess += Math.pow(p[d] - centre, 2) / (centre * (1 - centre)) - 1 / sizes[d];
        room += 1 - 1 / sizes[d];
      }
    }
    double rho = excess > 0 ? Math.min(MOST_CORRELATION, excess / room) : 0;
    double[] variances = new double[p.length];
    for (int d = 0; d < p.length; d++) {
      double centre = centres[parents[d]];
      double own = Math.max(0, Math.min(1, p[d]));
      double shrunk = centre + (own - centre) * rho / (rho + (1 - rho) / sizes[d]);
      variances[d] = shrunk * (1 - shrunk);
    }
    return new RateSpreads(
        Arrays.stream(variances).map(Math::sqrt).toArray(),
        Arrays.stream(means(variances, sizes, parents, highCount, overall * (1 - overall)))
            .map(Math::sqrt)
            .toArray());
  }

  /** Returns each group's weighted mean, with one more unit at a prior value to keep it off 0. */
  private static double[] means(
      double[] values, double[] weights, int[] groups, int count, double prior) {
    double[] sums = new double[count];
    double[] totals = new double[count];
    for (int d = 0; d < values.length; d++) {
      if (weights[d] > 0) {
        sums[groups[d]] += weights[d] * values[d];
        totals[groups[d]] += weights[d];
      }
    }
    Arrays.setAll(sums, group -> (sums[group] + prior) / (totals[group] + 1));
    return sums;
  }
}
