package org.saelab.estimators.unit.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.Indices;
import org.saelab.estimators.unit.SampledUnits;

class LogisticLikelihoodTest {
  private static final double[] THETA = {-9, 3, 0.9, 0.7};

  private final SampledUnits sample =
      BinarySurvey.draw(BinarySurvey.Plan.of(8, -1, 0.8, 0.8), new Random(1)).sample();
  private final GroupedUnits units = new GroupedUnits(sample, true);
  private final double[] y = Indices.pick(sample.y(), units.rows);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void hasTheExactGradientOfItsApproximation(int points) {
    LogisticLikelihood likelihood = new LogisticLikelihood(units, y, points);
    double[] gradient = new double[THETA.length];
    likelihood.evaluate(THETA, gradient);
    for (int j = 0; j < THETA.length; j++) {
      double[] moved = THETA.clone();
      moved[j] += 1e-4;
      double above = likelihood.evaluate(moved, new double[THETA.length]);
      moved[j] -= 2e-4;
      double below = likelihood.evaluate(moved, new double[THETA.length]);
      assertThat(gradient[j]).isCloseTo((above - below) / 2e-4, within(1e-5));
    }
  }

  @Test
  void agreesWithAPlainSumOverBothLevelsOfEffects() {
    double[] logits = units.logits(THETA);
    double expected = 0;
    for (int d = 0; d < units.domains(); d++) {
      int domain = d;
      expected +=
          Math.log(
              normalMean(
                  z -> {
                    double product = 1;
                    for (int g = units.firstGroups[domain];
                        g < units.firstGroups[domain + 1];
                        g++) {
                      int group = g;
                      product *=
                          normalMean(w -> chance(group, logits, THETA[2] * z + THETA[3] * w));
                    }
                    return product;
                  }));
    }
    assertThat(new LogisticLikelihood(units, y, 15).evaluate(THETA, new double[THETA.length]))
        .isCloseTo(expected, within(1e-7));
  }

  private double chance(int group, double[] logits, double effect) {
    double product = 1;
    for (int i = units.firstUnits[group]; i < units.firstUnits[group + 1]; i++) {
      product /= 1 + Math.exp((1 - 2 * y[i]) * (logits[i] + effect));
    }
    return product;
  }

  private static double normalMean(DoubleUnaryOperator function) {
    double sum = 0;
    for (double t = -8; t <= 8; t += 0.25) {
      sum += Math.exp(-t * t / 2) * function.applyAsDouble(t);
    }
    return 0.25 * sum / Math.sqrt(2 * Math.PI);
  }
}
