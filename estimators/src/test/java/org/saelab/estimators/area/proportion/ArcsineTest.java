package org.saelab.estimators.area.proportion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArcsineTest {
  /** The moments are from R's integrate, of sin(pmin(pmax(t, 0), pi / 2))^2 under dnorm. */
  @ParameterizedTest
  @CsvSource({
    "-0.28, 0.011, 7.371925e-06, 6.688225e-08",
    "-0.05, 0.005, 0.0006972356, 6.677641e-06",
    "0.1, 0.01, 0.01892109, 0.0005796384",
    "0.7, 0.002, 0.4153557, 0.001926996",
    "1.6, 0.02, 0.9930181, 0.0003110695",
    "0.5, 1, 0.3936787, 0.1661557"
  })
  void momentsAreThoseOfTheClampedAngle(double angle, double variance, double mean, double spread) {
    assertThat(new Arcsine(true).shares(new double[] {angle}, new double[] {variance})[0])
        .isCloseTo(mean, withinPercentage(0.001));
    assertThat(Arcsine.varianceOfShare(angle, variance)).isCloseTo(spread, withinPercentage(0.001));
  }
}
