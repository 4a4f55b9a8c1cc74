package org.saelab.estimators.area.screening;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * Each domain's p-value under the model fitted to all the other estimates, from the draws of one
 * fit by importance sampling (Gelfand, Dey and Chang 1992). With θ integrated out, a draw predicts
 * the estimate y by N(m, t²). Then
 *
 * <pre>z = (y − m) / t    w = t exp(z² / 2)    F = Σ w Φ(z) / Σ w    p = 2 min(F, 1 − F)</pre>
 *
 * <p>Sums are kept relative to each domain's largest weight, so a far outlier does not overflow.
 */
public final class LeaveOneOut {
  private final double[] largestLogWeights;
  private final double[] below;
  private final double[] above;

  public LeaveOneOut(int domains) {
    largestLogWeights = ArrayMaths.filled(domains, Double.NEGATIVE_INFINITY);
    below = new double[domains];
    above = new double[domains];
  }

  /** Takes one draw's residual y − m and variance t² for a domain. */
  public void add(int domain, double residual, double variance) {
    double z = residual / Math.sqrt(variance);
    double tail = FastMaths.normalShare(-Math.abs(z));
    add(
        domain,
        0.5 * (Math.log(variance) + z * z),
        z < 0 ? tail : 1 - tail,
        z < 0 ? 1 - tail : tail);
  }

  private void add(int domain, double logWeight, double lower, double upper) {
    double largest = Math.max(logWeight, largestLogWeights[domain]);
    double kept = Math.exp(largestLogWeights[domain] - largest);
    double weight = Math.exp(logWeight - largest);
    below[domain] = kept * below[domain] + weight * lower;
    above[domain] = kept * above[domain] + weight * upper;
    largestLogWeights[domain] = largest;
  }

  /** Takes all the draws of another chain. */
  public void merge(LeaveOneOut other) {
    for (int domain = 0; domain < below.length; domain++) {
      if (other.largestLogWeights[domain] > Double.NEGATIVE_INFINITY) {
        add(domain, other.largestLogWeights[domain], other.below[domain], other.above[domain]);
      }
    }
  }

  /** Returns the two-sided p-values; NaN for a domain without draws. */
  public double[] pValues() {
    return ArrayMaths.tabulate(
        below.length,
        domain -> 2 * Math.min(below[domain], above[domain]) / (below[domain] + above[domain]));
  }
}
