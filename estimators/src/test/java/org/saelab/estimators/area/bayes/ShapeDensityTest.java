package org.saelab.estimators.area.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeDensityTest {
  private static final double[] HALF_SIZES = {0.5, 0, 0.05, 0.5, 0.3};
  private static final double[] VARIANCES = {0.7, 0, 2.5, 0.01, 1.2};
  private static final double[] RATES = {1.1, 3, 0.4, 0.9, 6};

  /** The steps follow a refusal, an acceptance, and a change of a by another move. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 2.5})
  void ratiosAreThoseOfTheCompoundGammaDensity(double own) {
    ShapeDensity density = new ShapeDensity(HALF_SIZES, VARIANCES);
    for (double[] step : new double[][] {{3, 7}, {3, 0.2}, {0.2, 900}, {40, 3}}) {
      assertThat(density.logRatio(step[0], step[1], own, RATES))
          .isCloseTo(logDensity(step[1], own) - logDensity(step[0], own), within(1e-8));
    }
  }

  private static double logDensity(double a, double own) {
    double sum = 0;
    for (int i = 0; i < RATES.length; i++) {
      double k = a * HALF_SIZES[i];
      if (k > 0) {
        sum +=
            LogGamma.value(k + own)
                - LogGamma.value(k)
                + k * Math.log(k * VARIANCES[i])
                - (k + own) * Math.log(RATES[i] + k * VARIANCES[i]);
      }
    }
    return sum;
  }
}
