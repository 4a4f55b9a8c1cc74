package org.saelab.estimators.survey.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CovariancesTest {
  /** Under simple random sampling the covariance of totals is N² (1 − f) s_ab / n. */
  @Test
  void hajekWithEqualWeightsIsTheTextbookFormula() {
    double[] matrix = new double[4];
    HajekCovariance.addStratum(
        matrix, new double[][] {{4, 8}, {8, 4}, {24, 36}}, new double[] {4, 4, 4});
    double factor = 12 * 12 * (1 - 3.0 / 12) / 3;
    assertThat(matrix)
        .containsExactly(
            new double[] {7 * factor, 11 * factor, 11 * factor, 19 * factor}, within(1e-9));
  }

  @Test
  void hajekAddsNothingForACertaintyOrALoneUnit() {
    double[] matrix = new double[1];
    HajekCovariance.addStratum(matrix, new double[][] {{5}}, new double[] {3});
    HajekCovariance.addStratum(matrix, new double[][] {{100}, {6}, {6}}, new double[] {1, 2, 3});
    assertThat(matrix[0]).isCloseTo(0, within(1e-12));
  }

  @Test
  void pairwiseEntriesUseTheVectorsThatHaveBothValues() {
    PairwiseCovariance first = new PairwiseCovariance(3);
    first.add(new double[] {1, 2, 5});
    first.add(new double[] {2, 1, Double.NaN});
    PairwiseCovariance second = new PairwiseCovariance(3);
    second.add(new double[] {6, 9, Double.NEGATIVE_INFINITY});
    second.add(new double[] {Double.NaN, 4, Double.NaN});
    first.merge(second);
    assertThat(first.matrix())
        .containsExactly(new double[] {7, 11, 0, 11, 38.0 / 3, 0, 0, 0, 0}, within(1e-12));
  }
}
