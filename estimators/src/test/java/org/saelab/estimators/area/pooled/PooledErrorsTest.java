package org.saelab.estimators.area.pooled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.population.InputException;

class PooledErrorsTest {
  private static MultivariateData logs(double[][] covariances) {
    int domains = covariances.length;
    return new MultivariateData(
        List.of("a", "b"),
        new double[domains][2],
        covariances,
        DesignMatrix.of(1, true, Map.of()),
        new int[domains]);
  }

  @Test
  void onlyDomainsWithAVarianceArePooledAndEveryDomainGetsOne() {
    double none = Double.NaN;
    double[][] covariances = {
      {0.02, 0.01, 0.01, 0.04}, {0.01, 0.005, 0.005, 0.03}, {0, 0, 0, 0}, {none, none, none, none}
    };
    PooledErrors errors = PooledErrors.of(logs(covariances), new double[] {2, 4, 3, 1}, false);
    assertThat(errors.unitCovariance())
        .containsExactly(new double[] {0.06, 0.03, 0.03, 0.16}, within(1e-15));
    assertThat(errors.corrected().variances(0))
        .containsExactly(new double[] {0.03, 0.015, 0.02, 0.06}, within(1e-15));
    assertThat(errors.corrected().estimates()[3])
        .containsExactly(new double[] {0.03, 0.08}, within(1e-15));
  }

  @Test
  void textbookVariancesGiveTheUsualPooledVariance() {
    // s² is 0.04 with one degree of freedom, and 0.08 with three.
    double[][] covariances = {{0.02, 0, 0, 0.02}, {0.02, 0, 0, 0.02}};
    assertThat(PooledErrors.of(logs(covariances), new double[] {2, 4}, true).unitCovariance()[0])
        .isCloseTo(0.07, within(1e-15));
  }

  @Test
  void dataWithNothingToPoolAreRefused() {
    assertThatThrownBy(
            () ->
                PooledErrors.of(
                    logs(new double[][] {{0.1, 0, 0, 0.1}, {0, 0, 0, 0}}),
                    new double[] {1, 5},
                    false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nothing to pool");
  }
}
