package org.saelab.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.sampling.Design;
import org.saelab.sampling.DesignKind;

/** Samples per second from a frame of 90,000 lognormal sizes, beside R's sampling package. */
final class DesignContests {
  static final int UNITS = 90_000;
  private static final long NANOSECONDS = 1_000_000_000;

  private DesignContests() {}

  static List<Contest> all(Workbench bench) {
    return Arrays.stream(DesignKind.values())
        .filter(kind -> !kind.usesBalance())
        .map(
            kind -> {
              // R's Sampford design starts again at any repeated unit, and cannot finish a larger
              // sample.
              int size = kind == DesignKind.SAMPFORD ? 300 : 10_000;
              return new Contest(
                  kind.toString(),
                  "samples/s",
                  kind == DesignKind.SAMPFORD || kind == DesignKind.SRS_WR ? 20 : 30,
                  round -> rate(kind, size, round),
                  round ->
                      bench
                          .peer("designs.R", kind, UNITS, size, round)
                          .figure("samples_per_second"));
            })
        .toList();
  }

  static double[] sizes(int units, UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).samples(units).map(Math::exp).toArray();
  }

  private static double rate(DesignKind kind, int size, long seed) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(seed);
    return rate(kind.of(sizes(UNITS, random), size), UNITS, random);
  }

  static double rate(Design design, int units, UniformRandomProvider random) {
    double[] weights = new double[units];
    long start = System.nanoTime();
    int count = 0;
    while (System.nanoTime() - start < NANOSECONDS) {
      design.draw(random, (unit, weight) -> weights[unit] = weight);
      count++;
    }
    return count * 1e9 / (System.nanoTime() - start);
  }
}
