package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.mcmc.Marginal;

/**
 * The actual rate of a domain's N units, of which n were sampled with the rate p, given the chance
 * θ that a model gives each of the others:
 *
 * <pre>(n p + K) / N      K ~ Binomial(N − n, θ)</pre>
 *
 * <p>In a small domain it varies far more than θ does, and can be exactly 0.
 */
public record FiniteRate(double units, double sampled, double rate) {
  /** From this many expected events, and as many non-events, K is taken as normal. */
  private static final double MANY = 30;

  /** Returns a draw of the actual rate for each draw of θ. */
  public double[] draws(double[] chances, UniformRandomProvider random) {
    double others = Math.rint(units - sampled);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] draws = new double[chances.length];
    for (int i = 0; i < draws.length; i++) {
      double rarer = Math.max(0, Math.min(chances[i], 1 - chances[i]));
      double mean = others * rarer;
      double count =
          mean > MANY
              ? mean + Math.sqrt(mean * (1 - rarer)) * normal.sample()
              : byInversion(others, rarer, random.nextDouble());
      draws[i] =
          (sampled * rate + (chances[i] > 0.5 ? others - count : count)) / (sampled + others);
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

  /** Summarises such draws. The mean is exact given θ's, whose diagnostics stay. */
  public Marginal summary(Marginal chance, double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    double others = Math.rint(units - sampled);
    double share = others / (sampled + others);
    return new Marginal(
        (1 - share) * rate + share * chance.mean(),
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
