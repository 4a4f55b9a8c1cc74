package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;

class AreaDataTest {
  private static final double NONE = Double.NaN;

  private final AreaData data =
      new AreaData(
          new double[] {1, 2, 3, NONE, 5},
          new double[] {1, 2, 3, 4, NONE},
          new double[] {10, 14, 30, 99, 1},
          DesignMatrix.of(5, true, Map.of("x", new double[] {7, 7, 8, 9, 9})),
          DesignMatrix.of(5, false, Map.of()));

  @Test
  void aVarianceThatIsRoundingErrorIsNotTakenAsCertainty() {
    assertThat(
            Arrays.toString(
                AreaData.usableVariances(
                    new double[] {1, 2, 3, 4, 5, NONE},
                    new double[] {0, 1e-10, 1e-7, 1e3, 1e4, 1e5})))
        .isEqualTo("[NaN, NaN, 1.0E-7, 1000.0, 10000.0, 100000.0]");
    assertThat(
            Arrays.toString(
                AreaData.usableVariances(
                    new double[] {0, 1e3, NONE}, new double[] {1e-17, 1e-17, 0})))
        .isEqualTo("[NaN, NaN, NaN]");
  }

  @Test
  void relativeSizesSpanTheDomainsWithAnEstimateAndAVariance() {
    assertThat(data.relativeSizes()).containsExactly(0.05, 0.25, 1.05, 0, 0);
    assertThat(data.select(new int[] {1, 1}).relativeSizes()).containsExactly(1, 1);
  }

  @Test
  void aDomainWithoutAVarianceCanBeMadeUnsampled() {
    assertThat(data.sampled()).containsExactly(0, 1, 2, 4);
    assertThat(data.withKnownVariances().sampled()).containsExactly(0, 1, 2);
  }

  @Test
  void covariatesGoOnlyIfRedundantAmongTheUsableDomains() {
    assertThat(data.withoutRedundantCovariates()).isSameAs(data);
    assertThat(
            data.select(new int[] {0, 1, 3, 4}).withoutRedundantCovariates().covariates().names())
        .containsExactly(DesignMatrix.INTERCEPT);
  }
}
