package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.sampling.replicate.Clusters;

class DomainCovariancesTest {
  private static final int UNITS = 40;
  private static final int[] ALL = {0, 1, 2};

  /** Var(A + B) = Var A + Var B + 2 Cov(A, B), and each variance has its own estimator. */
  @Property(seed = "1", tries = 50)
  void covariancesAgreeWithTheVariancesOfSums(@ForAll long seed, @ForAll boolean means) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    double[] weights = random.doubles(UNITS, 1, 9).toArray();
    double[] y = random.doubles(UNITS, -5, 20).toArray();
    double[] ones = random.doubles(UNITS).map(unused -> 1).toArray();
    int[] domains =
        IntStream.range(0, UNITS).map(unit -> unit < 3 ? unit : random.nextInt(3)).toArray();
    int[] psus = IntStream.range(0, UNITS).map(unit -> unit / 4).toArray();
    // The last stratum has one PSU.
    Clusters clusters =
        new Clusters(psus, Arrays.stream(psus).map(psu -> psu / 3).toArray(), (h, n) -> 0.1 * h);
    UnitDesign design = Samples.design(clusters, UNITS, LonePsu.ADJUST);
    Units units =
        Samples.placed(
            Units.withoutDesign(domains, weights, new double[][] {y}, means ? ones : null), design);
    DomainEstimates own = Samples.linearised(units, clusters, LonePsu.ADJUST).asMatrices();
    double[] matrix = design.linearisation().betweenDomains(units, ALL);
    double[] linear = new double[UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
      int domain = domains[unit];
      double size =
          IntStream.range(0, UNITS)
              .filter(i -> domains[i] == domain)
              .mapToDouble(i -> weights[i])
              .sum();
      linear[unit] = domain == 2 ? 0 : means ? (y[unit] - own.values()[domain][0]) / size : y[unit];
    }
    double ofSum =
        Samples.linearised(
                Units.withoutDesign(new int[UNITS], weights, new double[][] {linear}, null),
                clusters,
                LonePsu.ADJUST)
            .asMatrices()
            .variance(0, 0);
    for (int d : ALL) {
      assertThat(matrix[4 * d]).isCloseTo(own.variance(d, 0), withinPercentage(1e-7));
    }
    assertThat(matrix[0] + matrix[1] + matrix[3] + matrix[4])
        .isCloseTo(ofSum, withinPercentage(1e-7));
    assertThat(design.linearisation().betweenDomains(units, new int[] {2, 0})[1])
        .isCloseTo(matrix[2], withinPercentage(1e-7));
  }
}
