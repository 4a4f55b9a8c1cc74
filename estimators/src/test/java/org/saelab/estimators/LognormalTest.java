package org.saelab.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LognormalTest {
  @Test
  void meanAndSdAreThoseOfTheExponentialOfANormal() {
    double centre = 1.2;
    double sd = 0.6;
    double step = 1e-3;
    double mean = 0;
    double square = 0;
    for (double z = -10; z < 10; z += step) {
      double mass = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      mean += mass * Math.exp(centre + sd * z);
      square += mass * Math.exp(2 * (centre + sd * z));
    }
    Estimates back =
        Lognormal.fromLogs(Estimates.normal(new double[] {centre}, new double[] {sd * sd}));
    assertThat(back.values()[0]).isCloseTo(mean, within(1e-8));
    assertThat(back.column(Estimates.SD)[0])
        .isCloseTo(Math.sqrt(square - mean * mean), within(1e-8));
    assertThat(back.column(Estimates.LOWER)[0])
        .isCloseTo(Math.exp(centre - 1.959964 * sd), within(1e-6));
  }

  @Test
  void estimateWithoutAnErrorIsExponentiated() {
    Estimates back = Lognormal.fromLogs(Estimates.of(Lognormal.logs(new double[] {7})));
    assertThat(back.values()[0]).isCloseTo(7, within(1e-12));
    assertThat(back.columns()).isEmpty();
  }

  @Test
  void varianceOfALogIsTheSquaredCv() {
    assertThat(Lognormal.logVariances(new double[] {10}, new double[] {4})).containsExactly(0.04);
  }
}
