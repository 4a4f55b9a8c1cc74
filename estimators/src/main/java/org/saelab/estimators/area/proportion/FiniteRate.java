package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.mcmc.Marginal;

/**
 * The actual rate of a domain's N units, of which n were sampled with the rate p, given the chance
 * θ that a model gives each of the others:
 *
 * <pre>(n p + K) / N      K ~ Binomial(N − n, θ)</pre>
 *
 * <p>In a small domain it varies far more than θ does, and can be exactly 0.
 *
 * @param base what the chances are given out of, and the answer is wanted out of: 1 or 100
 */
public record FiniteRate(double units, double sampled, double rate, double base) {
  /** From this many expected events, and as many non-events, K is taken as normal. */
  private static final double MANY = 30;

  /** Returns a draw of the actual rate for each draw of θ. */
  public double[] draws(double[] chances, UniformRandomProvider random) {
    double others = Math.rint(units - sampled);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] draws = new double[chances.length];
    for (int i = 0; i < draws.length; i++) {
      double chance = chances[i] / base;
      double rarer = Math.max(0, Math.min(chance, 1 - chance));
      double mean = others * rarer;
      double count =
          mean > MANY
              ? mean + Math.sqrt(mean * (1 - rarer)) * normal.sample()
              : byInversion(others, rarer, random.nextDouble());
      draws[i] =
          base * (sampled * rate + (chance > 0.5 ? others - count : count)) / (sampled + others);
    }
    return draws;
  }

  private static double byInversion(double trials, double chance, double uniform) {
    double mass = Math.exp(trials * Math.log1p(-chance));
    double left = uniform;
    int count = 0;
    while (left > mass && mass > 0 && count < trials) {
      left -= mass;
      mass *= (trials - count) / (count + 1) * chance / (1 - chance);
      count++;
    }
    return count;
  }

  /**
   * Summarises the actual rate from θ's mean μ, sd s and interval alone. The other units' own rate
   * has the variance s² + b, with b = (μ (1 − μ) − s²) / (N − n). Each arm of its interval is θ's
   * with 1.96² b added to its square.
   */
  public Marginal summary(Marginal chance) {
    double others = Math.rint(units - sampled);
    double share = others / (sampled + others);
    double known = (1 - share) * rate * base;
    double mean = chance.mean();
    double variance = Double.isNaN(chance.sd()) ? 0 : chance.sd() * chance.sd();
    double own = Math.sqrt(Math.max(0, mean * (base - mean) - variance) / Math.max(1, others));
    double lower = mean - Math.hypot(mean - chance.lower(), Estimates.NORMAL_POINT * own);
    double upper = mean + Math.hypot(chance.upper() - mean, Estimates.NORMAL_POINT * own);
    double none = Double.NaN;
    return new Marginal(
        known + share * mean,
        share * Math.hypot(chance.sd(), own),
        known + share * Math.max(0, lower),
        none,
        known + share * Math.min(base, upper),
        none,
        none,
        none,
        none);
  }

  /** Summarises such draws. The mean is exact given θ's, whose diagnostics stay. */
  public Marginal summary(Marginal chance, double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    double others = Math.rint(units - sampled);
    double share = others / (sampled + others);
    return new Marginal(
        (1 - share) * rate * base + share * chance.mean(),
        Math.sqrt(StatUtils.variance(draws)),
        sorted[(int) (0.025 * sorted.length)],
        sorted[sorted.length / 2],
        sorted[(int) (0.975 * sorted.length)],
        share * chance.mcse(),
        chance.essBulk(),
        chance.essTail(),
        chance.rhat());
  }
}
