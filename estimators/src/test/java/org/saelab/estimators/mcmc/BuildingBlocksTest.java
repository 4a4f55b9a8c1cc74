package org.saelab.estimators.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Fixtures;
import org.saelab.tables.Table;

class BuildingBlocksTest {
  private static final int DRAWS = 50_000;

  private final Variates variates = new Variates(RandomSource.L64_X128_MIX.create(1L));

  /** The Kolmogorov-Smirnov test at 0.1%. */
  private static void assertFollows(DoubleSupplier sampler, DoubleUnaryOperator distribution) {
    double[] sorted = DoubleStream.generate(sampler).limit(DRAWS).sorted().toArray();
    assertThat(
            IntStream.range(0, DRAWS)
                .mapToDouble(
                    i -> Math.abs(distribution.applyAsDouble(sorted[i]) - (i + 0.5) / DRAWS))
                .max()
                .orElseThrow())
        .isLessThan(1.95 / Math.sqrt(DRAWS));
  }

  @Test
  void diagnosticsEqualThoseOfRsPosteriorPackage() {
    Table draws = Fixtures.table("draws");
    Table expected = Fixtures.table("diagnostics");
    Diagnostics diagnostics = new Diagnostics(4, 301, true);
    for (int row = 0; row < expected.rowCount(); row++) {
      Marginal ours = diagnostics.of(Fixtures.column(draws, expected.text(row, 0)));
      double[] figures = {ours.rhat(), ours.essBulk(), ours.essTail(), ours.mcse()};
      for (int k = 0; k < figures.length; k++) {
        assertThat(figures[k])
            .as(expected.text(row, 0) + " " + expected.headers().get(k + 1))
            .isCloseTo(expected.numbers(k + 1)[row], withinPercentage(1e-8));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 2.5, 400})
  void gammaVariatesFollowTheirDistribution(double shape) {
    assertFollows(
        () -> variates.gamma(shape), GammaDistribution.of(shape, 1)::cumulativeProbability);
  }

  @ParameterizedTest
  @CsvSource({"-1, 0.3", "-3, 2", "0.2, 9", "4, 99", "3, 3.2", "-6, -2"})
  void truncatedNormalsFollowTheirDistribution(double low, double high) {
    assertFollows(
        () -> variates.normalBetween(low, high),
        org.apache.commons.statistics.distribution.TruncatedNormalDistribution.of(0, 1, low, high)
            ::cumulativeProbability);
  }

  @Property(seed = "1", tries = 500)
  void quickFunctionsEqualTheLibrarys(@ForAll @DoubleRange(min = -6, max = 6) double power) {
    double x = Math.exp(power);
    assertThat(Densities.logGamma(x)).isCloseTo(LogGamma.value(x), within(1e-11));
    assertThat(Densities.gammaShape(x)).isCloseTo(x * power - x - LogGamma.value(x), within(1e-11));
    assertThat(Densities.logRisingOverPower(x, true))
        .isCloseTo(LogGamma.value(x + 2.5) - LogGamma.value(x) - 2.5 * power, within(1e-11));
    assertThat(Densities.expm1(power / 20)).isCloseTo(Math.expm1(power / 20), within(1e-15));
  }
}
