package org.saelab.estimators.survey.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RatioEstimatorTest {
  /** The first domain has R̂ = 100 / 50 and u = (−1, 3) and (−2, 1), in two strata. */
  private final RatioEstimator estimator =
      new RatioEstimator(
          new int[] {0, 0, 1, 1, 1},
          new double[] {5, 5, 10, 10, 10},
          new double[] {1, 9, 2, 3, 7},
          new double[] {1, 3, 2, 1, 0});

  private final int[] domains = {0, 0, 0, 0, 1};
  private final double[] known = {150, 9};

  @Test
  void thePapersVarianceSumsOverTheDomainsOwnCells() {
    RatioEstimator.Totals totals =
        estimator.totals(domains, known, new double[][] {{6, 20}, {1, 1}});
    assertThat(totals.estimates()[0]).isEqualTo(300);
    assertThat(totals.variances()[0]).isCloseTo(36 * 8 / 2.0 + 400 * 4.5 / 2, within(1e-9));
    assertThat(totals.sizes()).containsExactly(4, 1);
  }

  /** w u X / X̂ is (−15, 45) and (−60, 30, 0), whose s² are 1800 and 2100. */
  @Test
  void theTextbookVarianceCountsOtherDomainsDrawsAsZeros() {
    assertThat(estimator.totals(domains, known, null).variances()[0])
        .isCloseTo(2 * 1800 + 3 * 2100, within(1e-9));
  }

  @Test
  void aDomainWhoseSampleHasNoXHasNoEstimate() {
    RatioEstimator.Totals totals =
        estimator.totals(domains, known, new double[][] {{6, 20}, {1, 1}});
    assertThat(totals.estimates()[1]).isNaN();
    assertThat(totals.variances()[1]).isNaN();
  }
}
