package org.saelab.population.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Checks a generator's draws against what its model implies. */
public final class Moments {
  /** A sound generator fails one such check in 16,000. */
  private static final double STANDARD_ERRORS = 4;

  private Moments() {}

  /** Asserts that independent draws have a given mean, within their own Monte Carlo error. */
  public static void assertMean(String what, int draws, IntToDoubleFunction draw, double expected) {
    double[] values = IntStream.range(0, draws).mapToDouble(draw).toArray();
    double mean = Arrays.stream(values).sum() / draws;
    double variance =
        Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum() / (draws - 1);
    assertThat(mean)
        .as(what)
        .isCloseTo(expected, within(STANDARD_ERRORS * Math.sqrt(variance / draws)));
  }
}
