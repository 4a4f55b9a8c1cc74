package org.saelab.population.compensation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The frame of establishments, in strata of division and industry. Each holds its industry's mix of
 * jobs, so many that quotes are drawn with replacement, and pays its own multiple of each domain's
 * mean. The multiples average 1 over a stratum's jobs, so the domain means are exactly the truth.
 */
public final class Establishments {
  private static final int INDUSTRIES = 13;
  private static final double[] TRAIT_SHARES = {0.13, 0.1, 0.04};
  private static final double[] JOB_SDS = {0.15, 0.2};

  /** A sampled job. */
  public record Quote(int domain, double wage, double benefits) {}

  private final JobDomains domains;
  private final int perStratum;
  private final double[] sizes;
  private final double[][] multiples;

  /** By industry, the cumulative frequencies of the jobs. */
  private final double[][] mixes = new double[INDUSTRIES][];

  public Establishments(JobDomains domains, int perStratum, UniformRandomProvider random) {
    this.domains = domains;
    this.perStratum = perStratum;
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int industry = 0; industry < INDUSTRIES; industry++) {
      double[] tastes =
          DoubleStream.generate(() -> Math.exp(normal.sample()))
              .limit(JobDomains.MAJOR_GROUPS)
              .toArray();
      double[] mix =
          domains.jobs.stream()
              .mapToDouble(
                  job -> job.frequency() * tastes[job.occupation() % JobDomains.MAJOR_GROUPS])
              .toArray();
      IntStream.range(1, mix.length).forEach(j -> mix[j] += mix[j - 1]);
      mixes[industry] = mix;
    }
    sizes = new double[strata() * perStratum];
    multiples = new double[2][sizes.length];
    for (int h = 0; h < strata(); h++) {
      double typical = 60 * Math.exp(0.6 * normal.sample());
      for (int unit : members(h)) {
        sizes[unit] = Math.ceil(typical * Math.exp(Math.min(2, normal.sample())));
        multiples[0][unit] = Math.exp(0.12 * normal.sample());
        multiples[1][unit] = multiples[0][unit] * Math.exp(0.2 * normal.sample());
      }
      for (double[] multiple : multiples) {
        double mean =
            Arrays.stream(members(h)).mapToDouble(unit -> sizes[unit] * multiple[unit]).sum()
                / Arrays.stream(members(h)).mapToDouble(this::size).sum();
        Arrays.stream(members(h)).forEach(unit -> multiple[unit] /= mean);
      }
    }
  }

  public static int strata() {
    return JobDomains.DIVISIONS * INDUSTRIES;
  }

  static int division(int stratum) {
    return stratum / INDUSTRIES;
  }

  public int[] members(int stratum) {
    return IntStream.range(stratum * perStratum, (stratum + 1) * perStratum).toArray();
  }

  /** Returns an establishment's number of jobs. */
  public double size(int unit) {
    return sizes[unit];
  }

  /** Draws one of an establishment's jobs. */
  public Quote quote(int unit, UniformRandomProvider random, NormalizedGaussianSampler normal) {
    double[] mix = mixes[unit / perStratum % INDUSTRIES];
    int found = Arrays.binarySearch(mix, random.nextDouble() * mix[mix.length - 1]);
    int domain =
        ((found < 0 ? -found - 1 : found) * JobDomains.DIVISIONS + division(unit / perStratum))
            * JobDomains.TRAITS;
    for (int trait = 0; trait < TRAIT_SHARES.length; trait++) {
      domain += random.nextDouble() < TRAIT_SHARES[trait] ? 1 << trait : 0;
    }
    double own = Math.exp(JOB_SDS[0] * (normal.sample() - JOB_SDS[0] / 2));
    return new Quote(
        domain,
        domains.truth(0)[domain] * multiples[0][unit] * own,
        domains.truth(1)[domain]
            * multiples[1][unit]
            * own
            * Math.exp(JOB_SDS[1] * (normal.sample() - JOB_SDS[1] / 2)));
  }
}
