package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DirectComparisonTest {
  /** The answers are from R 4.2: lm with the sandwich HC1, pchisq, and the intervals themselves. */
  @Test
  void diagnosticsAgreeWithR() {
    DirectComparison found =
        DirectComparison.of(
            new double[] {10.2, 14.9, 8.1, 20.4, 12.0, 17.3, 30.0, 9.4},
            new double[] {1, 2, 1.5, 4, 0, 2.5, 6, Double.NaN},
            new double[] {11.0, 14.1, 9.5, 18.2, 12.6, 16.0, 21.5, 10.3},
            new double[] {0.8, 1.1, 0.9, 1.4, 1, 1.2, 1.6, 1});
    DirectComparison.Line line = found.line();

    assertThat(
            new double[] {
              line.intercept(), line.slope(), line.interceptError(), line.slopeError(),
              line.correlation(), found.wald(), found.pValue(), found.overlap()
            })
        .containsExactly(
            new double[] {
              -8.9222475941934,
              1.7109362257381,
              2.0859806589126,
              0.1703702357049,
              0.9852033644339,
              11.1195408057771,
              0.0847513998736,
              5.0 / 6
            },
            within(1e-10));
    assertThat(found.tested()).isEqualTo(6);
  }

  @Test
  void constantEstimatesWithoutErrorsGiveNoFigure() {
    double[] none = {Double.NaN, Double.NaN, Double.NaN};
    DirectComparison found =
        DirectComparison.of(new double[] {1, 2, 3}, none, new double[] {0.1, 0.1, 0.1}, none);
    assertThat(new double[] {found.line().slope(), found.wald(), found.overlap()})
        .containsOnly(Double.NaN);
  }
}
