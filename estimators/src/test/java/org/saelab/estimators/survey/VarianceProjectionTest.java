package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VarianceProjectionTest {
  private static DomainEstimates high(double[]... covariances) {
    int count = covariances.length;
    double[][] values =
        Stream.generate(() -> new double[] {2, 10}).limit(count).toArray(double[][]::new);
    double[] sizes = DoubleStream.generate(() -> 12).limit(count).toArray();
    return new DomainEstimates(values, covariances, sizes, sizes, new double[count]);
  }

  @Test
  void missingVariancesGetTheMeanAndCovariancesTheMedianOnTheLogScale() {
    DomainEstimates high =
        high(
            new double[] {4, 2, 2, 100},
            new double[] {4, 4, 4, 100},
            new double[] {4, 8, 8, 100},
            new double[] {20, 18, 18, 500},
            new double[4]);
    assertThat(VarianceProjection.smooth(high, new double[] {4}, new int[] {4}, true)[0])
        .containsExactly(new double[] {6, 0.9, 0.9, 6}, within(1e-12));
  }

  /** The eigenvalues are 5 and −1, along (1, 1) and (1, −1). */
  @Test
  void aNegativeEigenvalueIsRaisedToAMillionthOfTheLeastVariance() {
    assertThat(
            VarianceProjection.smooth(
                high(new double[] {2, 3, 3, 2}), new double[] {12}, new int[1], false)[0])
        .containsExactly(
            new double[] {2.5 + 1e-6, 2.5 - 1e-6, 2.5 - 1e-6, 2.5 + 1e-6}, within(1e-12));
  }

  /** The trace is 10, and the eigenvalue 0 is raised to a millionth of the second variance. */
  @Test
  void theFloorFollowsTheSmallerVariance() {
    double[] matrix =
        VarianceProjection.smooth(
            high(new double[] {8, 4, 4, 2}), new double[] {12}, new int[1], false)[0];
    assertThat(matrix[0] + matrix[3]).isCloseTo(10 + 2e-6, within(1e-12));
  }

  @Test
  void domainsWithNoVarianceAtAllAreRefused() {
    assertThatThrownBy(
            () ->
                VarianceProjection.smooth(high(new double[4]), new double[] {4}, new int[1], false))
        .hasMessageContaining("choose coarser ones");
  }
}
