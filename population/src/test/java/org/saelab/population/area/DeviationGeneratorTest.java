package org.saelab.population.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviationGeneratorTest {
  private static final int DOMAINS = 100_000;
  private static final double SHIFT = 3;
  private static final double SLOPE = 2;
  private static final double MODEL_SD = 0.5;
  private static final double B = 1.5;
  private static final double VARIANCE_SHAPE = 3;

  private static DeviationGenerator.Domains generate(double lambda) {
    double[] shifts = new double[DOMAINS];
    Arrays.fill(shifts, SHIFT);
    return new DeviationGenerator(
            shifts, new double[] {5, 10}, SLOPE, MODEL_SD, B, lambda, VARIANCE_SHAPE)
        .generate(
            RandomSource.XO_SHI_RO_256_PP.create(1L), RandomSource.XO_SHI_RO_256_PP.create(2L));
  }

  private static void assertMoments(
      String what, IntToDoubleFunction draw, double mean, double variance) {
    Moments.assertMean("mean of " + what, DOMAINS, draw, mean);
    Moments.assertMean(
        "variance of " + what, DOMAINS, d -> Math.pow(draw.applyAsDouble(d) - mean, 2), variance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 8})
  void eachStageHasTheMomentsOfItsDistribution(double lambda) {
    DeviationGenerator.Domains domains = generate(lambda);
    double[] x = domains.x();
    double[] truth = domains.truth();
    double[] trueVariances = domains.trueVariances();

    assertMoments("x", d -> x[d], 7.5, 25.0 / 12);
    assertMoments("u", d -> truth[d] - SLOPE * x[d] - SHIFT, 0, MODEL_SD * MODEL_SD);
    assertMoments("λ b / σ²", d -> lambda * B / trueVariances[d], lambda + 1, lambda + 1);
    assertMoments(
        "(y − θ) / σ",
        d -> (domains.estimates()[d] - truth[d]) / Math.sqrt(trueVariances[d]),
        0,
        1);
    assertMoments("v / σ²", d -> domains.variances()[d] / trueVariances[d], 1, 1 / VARIANCE_SHAPE);
  }

  @Test
  void lambdaLeavesTheTruthAsItIs() {
    assertThat(generate(1).truth()).isEqualTo(generate(8).truth());
  }
}
