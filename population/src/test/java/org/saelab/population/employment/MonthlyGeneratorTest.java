package org.saelab.population.employment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.population.area.Moments;

class MonthlyGeneratorTest {
  private static final int REPLICATES = 2000;
  private static final double EMPLOYMENT = 5000;
  private static final double OPENINGS = 200;

  /** Generates one state of about 20 establishments, whose real series are constant. */
  private static List<MonthlyGenerator.Population> generate(double shift, int replicates) {
    double[][] employment = new double[1][StateSeries.MONTHS];
    double[][] openings = new double[1][StateSeries.MONTHS];
    Arrays.fill(employment[0], EMPLOYMENT);
    Arrays.fill(openings[0], OPENINGS);
    StateSeries series = new StateSeries(List.of("state"), new int[1], employment, openings);
    MonthlyGenerator generator =
        new MonthlyGenerator(series, MonthlyGenerator.frameSizes(series, 20), 0.5, shift);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    return Stream.generate(() -> generator.generate(random)).limit(replicates).toList();
  }

  private static double openings(MonthlyGenerator.Population population, int month) {
    return population.byState(population.openings()[month])[0];
  }

  @Test
  void employmentAddsUpToTheSeriesInEveryMonth() {
    MonthlyGenerator.Population population = generate(0, 1).get(0);
    for (double[] month : population.employment()) {
      assertThat(population.byState(month)[0]).isCloseTo(EMPLOYMENT, within(1e-8));
    }
  }

  /** The shift is normal with sd half its mean, so its factor is lognormal. */
  @Test
  void openingsArePoissonAboutTheSeriesUntilTheRegimeShifts() {
    double shift = 0.4;
    int month = MonthlyGenerator.SHIFT_MONTH;
    List<MonthlyGenerator.Population> populations = generate(shift, REPLICATES);
    IntToDoubleFunction before = r -> openings(populations.get(r), month - 1);
    IntToDoubleFunction after = r -> openings(populations.get(r), month);

    Moments.assertMean("mean before", REPLICATES, before, OPENINGS);
    Moments.assertMean(
        "variance before",
        REPLICATES,
        r -> Math.pow(before.applyAsDouble(r) - OPENINGS, 2),
        OPENINGS);
    Moments.assertMean(
        "mean after", REPLICATES, after, OPENINGS * Math.exp(shift + shift * shift / 8));
  }
}
