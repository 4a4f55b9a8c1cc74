package org.saelab.population.employment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class EmploymentGeneratorTest {
  private static final int REPLICATES = 4000;

  private static double[] remainders(boolean plain) {
    EmploymentGenerator generator =
        new EmploymentGenerator(
            new EmploymentFrame(
                new double[] {30}, new double[] {1}, new double[] {2, 10}, new double[] {2, 1}),
            0.1,
            0.1,
            0.7,
            0.01,
            1,
            plain);
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(plain ? 1L : 2L);
    return Stream.generate(() -> generator.generate(new int[] {3, 25}, random))
        .limit(REPLICATES)
        .mapToDouble(one -> one.openings()[0] - one.unitOpenings()[1])
        .toArray();
  }

  /** The two-sample Kolmogorov-Smirnov test at 0.1%, and the mean in closed form. */
  @Test
  void pooledAndPlainGeneratorsAgreeInDistribution() {
    double[] pooled = remainders(false);
    double[] plain = remainders(true);
    for (int count = 0; count < 100; count++) {
      double at = count;
      assertThat(
              (double)
                  Math.abs(
                      Arrays.stream(pooled).filter(y -> y <= at).count()
                          - Arrays.stream(plain).filter(y -> y <= at).count()))
          .isLessThan(1.95 * Math.sqrt(2.0 * REPLICATES));
    }
    double mean = Arrays.stream(pooled).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(pooled).map(y -> (y - mean) * (y - mean)).sum()) / REPLICATES;
    assertThat(mean).isCloseTo(130 * Math.pow(0.1, 0.7) * Math.exp(0.005), within(4 * error));
  }
}
