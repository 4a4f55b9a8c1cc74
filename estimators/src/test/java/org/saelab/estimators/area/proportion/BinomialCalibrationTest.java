package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.DesignMatrix;

/** Simulation-based calibration of the binomial model. */
class BinomialCalibrationTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 200})
  void ranksOfTheTruthAreUniform(int size) {
    org.saelab.estimators.Calibration.check(
        500,
        399,
        random -> {
          int count = 12;
          double[] x = IntStream.range(0, count).mapToDouble(d -> (d - 5.5) / 20).toArray();
          double intercept = BinomialModel.COEFFICIENT_SD * random.normal();
          double slope = BinomialModel.COEFFICIENT_SD * random.normal();
          double tau = Math.abs(random.student(3));
          double[] truth =
              Arrays.stream(x)
                  .map(
                      value ->
                          BinomialModel.logistic(intercept + slope * value + tau * random.normal()))
                  .toArray();
          double[] sizes = IntStream.range(0, count).mapToDouble(d -> size * (1 + d % 3)).toArray();
          double[] shares =
              IntStream.range(0, count)
                  .mapToDouble(
                      d ->
                          d == 0
                              ? Double.NaN
                              : DoubleStream.generate(random::uniform)
                                      .limit((long) sizes[d])
                                      .filter(u -> u < truth[d])
                                      .count()
                                  / sizes[d])
                  .toArray();
          // Where every unit is alike, the draws are too near 0 or 1 to be ranked. Choosing by the
          // data keeps the ranks uniform.
          double mean = Arrays.stream(shares).skip(1).average().orElseThrow();
          return mean < 0.02 || mean > 0.98
              ? null
              : new org.saelab.estimators.Calibration.Case(
                  new BinomialModel(
                      new Proportions(
                          shares,
                          sizes,
                          new double[shares.length],
                          DesignMatrix.of(count, true, Map.of("x", x))),
                      false),
                  Map.of(
                      "0",
                      truth[0],
                      "5",
                      truth[5],
                      "tau",
                      tau,
                      "beta[x]",
                      slope,
                      "beta[(intercept)]",
                      intercept));
        });
  }
}
