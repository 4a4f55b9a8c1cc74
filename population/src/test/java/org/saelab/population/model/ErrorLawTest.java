package org.saelab.population.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorLawTest {
  private static final int DRAWS = 200_000;

  /** The third moment of a standardised χ² is √(8 / ν); the mixture's variance is 0.9 + 0.1 × 9. */
  @ParameterizedTest
  @CsvSource({
    "NORMAL, 1, 0, 3",
    "T, 1, 0, 3.75",
    "SKEWED, 1, 0.816497, 4",
    "CONTAMINATED, 1.8, 0, 27"
  })
  void momentsAreThoseOfTheLaw(ErrorLaw.Shape shape, double second, double third, double fourth) {
    DoubleSupplier errors =
        new ErrorLaw(shape, 12, 0.1, 3).sampler(RandomSource.XO_SHI_RO_256_PP.create(1L));
    double[] draws = DoubleStream.generate(errors).limit(DRAWS).toArray();
    double[] expected = {0, second, third, fourth};
    for (int power = 1; power <= expected.length; power++) {
      double sum = 0;
      double squares = 0;
      for (double draw : draws) {
        sum += Math.pow(draw, power);
        squares += Math.pow(draw, 2 * power);
      }
      double mean = sum / DRAWS;
      assertThat(mean)
          .isCloseTo(
              expected[power - 1], within(4 * Math.sqrt((squares / DRAWS - mean * mean) / DRAWS)));
    }
  }
}
