package org.saelab.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.sampling.Design;
import org.saelab.sampling.DesignKind;

/**
 * Samples per second of 300 from 3,143 units of lognormal size, and of ten times that, beside R's
 * BalancedSampling. The cube has five lognormal columns besides the probabilities, and the local
 * pivotal method has two uniform coordinates. The peer prepares its design anew for each sample, so
 * saelab does too, although a study does that only once.
 */
final class BalancedDesignContests {
  private static final int UNITS = 3143;
  private static final int SAMPLE_SIZE = 300;
  private static final double TARGET = 2;

  private BalancedDesignContests() {}

  static List<Contest> all(Workbench bench) {
    List<Contest> contests = new ArrayList<>();
    for (DesignKind kind : List.of(DesignKind.CUBE, DesignKind.LOCAL_PIVOTAL)) {
      for (int scale : new int[] {1, 10}) {
        int units = scale * UNITS;
        int size = scale * SAMPLE_SIZE;
        contests.add(
            new Contest(
                kind + (scale == 1 ? "" : "-tenfold"),
                "samples/s",
                TARGET,
                round -> rate(kind, units, size, round),
                round ->
                    bench
                        .peer("balanced.R", kind, units, size, round)
                        .figure("samples_per_second")));
      }
    }
    return contests;
  }

  private static double rate(DesignKind kind, int units, int size, long seed) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(seed);
    double[] sizes = DesignContests.sizes(units, random);
    boolean isCube = kind == DesignKind.CUBE;
    double[][] columns = new double[isCube ? 5 : 2][];
    Arrays.setAll(
        columns,
        j -> isCube ? DesignContests.sizes(units, random) : random.doubles(units).toArray());
    Design preparedAnew = (generator, into) -> kind.of(sizes, columns, size).draw(generator, into);
    // The first second goes to compiling.
    DesignContests.rate(preparedAnew, units, random);
    return DesignContests.rate(preparedAnew, units, random);
  }
}
