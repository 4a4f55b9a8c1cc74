package org.saelab.estimators.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.batch.FastMaths;

class DensitiesTest {
  @Property(seed = "1", tries = 50)
  void densitiesEqualTheLibrarysUpToAConstant(@ForAll @DoubleRange(min = 0.01, max = 8) double x) {
    TDistribution student = TDistribution.of(3);
    assertThat(Densities.student3(x))
        .isCloseTo(student.logDensity(x) - student.logDensity(0), within(1e-12));
    assertThat(Densities.rescaledHalfStudent(x, 2, 1.5))
        .isCloseTo(
            student.logDensity(0.75 * x) - student.logDensity(0.5 * x) + Math.log(1.5),
            within(1e-12));
    assertThat(FastMaths.normalShare(-x))
        .isCloseTo(NormalDistribution.of(0, 1).cumulativeProbability(-x), withinPercentage(1e-9));
    assertThat(Densities.logRisingOverPower(x, false))
        .isCloseTo(Math.log((x + 1) / x), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, -3e-12, 1e-5, 0.12, -0.5, 3})
  void smallArgumentsKeepTheirPrecision(double x) {
    assertThat(Densities.log1p(x)).isCloseTo(Math.log1p(x), withinPercentage(1e-12));
    assertThat(Densities.expm1(x)).isCloseTo(Math.expm1(x), withinPercentage(1e-12));
    assertThat(Densities.expTail(x)).isCloseTo(Math.expm1(x) - x - x * x / 2, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1e50, 21", "1e-50, 20", "3, 5"})
  void aSumOfLogsSurvivesAProductThatWouldOverflow(double term, int count) {
    LogSum sum = new LogSum();
    double[] terms = DoubleStream.generate(() -> term).limit(count).toArray();
    assertThat(sum.of(terms)).isCloseTo(count * Math.log(term), withinPercentage(1e-10));
    assertThat(sum.take()).isZero();
  }
}
