package org.saelab.estimators.survey.variance;

/**
 * The effective sample sizes of proportions, from one design effect for all domains:
 *
 * <pre>deff = Σ df v (m − 1) / Σ df p (1 − p)      n* = m / deff</pre>
 *
 * <p>m is a domain's size by Kish's formula, and v the variance of its proportion p, on df degrees
 * of freedom. A domain with a rate of 0, or with one PSU, has no design effect of its own, and gets
 * the others'. One with hundreds of degrees of freedom, or whose variance is smoothed already,
 * keeps its own; see {@link SampleFacts#trust}.
 */
public final class PooledDesignEffect {
  /** With fewer variances than this, a model does better to use the sample sizes as they are. */
  public static final int FEWEST_VARIANCES = 3;

  private PooledDesignEffect() {}

  /** Returns each domain's n*, or NaN where it has no sample. A variance may be 0 or NaN. */
  public static double[] effectiveSizes(double[] shares, double[] variances, SampleFacts facts) {
    double observed = 0;
    double binomial = 0;
    for (int row = 0; row < shares.length; row++) {
      double degrees = facts.degreesOf(row);
      if (degrees > 0 && variances[row] > 0 && !facts.isExact()[row]) {
        observed += degrees * facts.inflationOf(row) * variances[row] * (facts.sizeOf(row) - 1);
        binomial += degrees * shares[row] * (1 - shares[row]);
      }
    }
    double effect = observed > 0 && binomial > 0 ? observed / binomial : 1;
    double[] sizes = new double[shares.length];
    for (int row = 0; row < sizes.length; row++) {
      double size = facts.sizeOf(row);
      double own =
          facts.inflationOf(row) * variances[row] * size / (shares[row] * (1 - shares[row]));
      double trust = facts.isSmoothed()[row] ? 1 : SampleFacts.trust(facts.effectiveDegreesOf(row));
      double blended =
          own > 0 && Double.isFinite(own) ? trust * own + (1 - trust) * effect : effect;
      sizes[row] = Double.isNaN(shares[row]) ? Double.NaN : size / blended;
    }
    return sizes;
  }
}
