package org.saelab.estimators.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignMatrixTest {
  private static final double[] SIZES = {1, 2, 4, 9};
  private static final int[] ALL = {0, 1, 2, 3};

  private static DesignMatrix matrix(boolean intercept, double... other) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("size", SIZES);
    columns.put("other", other);
    return DesignMatrix.of(4, intercept, columns);
  }

  @Test
  void aRedundantColumnIsNamed() {
    assertThatThrownBy(() -> matrix(true, 5, 7, 11, 21).requireEstimable(ALL))
        .hasMessageContaining("'other' is redundant");
    assertThat(matrix(false, 5, 7, 11, 21).firstRedundant()).isEqualTo(-1);
    assertThat(matrix(false, 0, 0, 0, 0).firstRedundant()).isEqualTo(1);
  }

  @Test
  void aFarOriginDoesNotMakeAColumnRedundant() {
    assertThat(matrix(true, 1e9, 1e9 + 1, 1e9, 1e9).firstRedundant()).isEqualTo(-1);
  }

  @Test
  void aRegressionNeedsMoreRowsThanCoefficients() {
    assertThatThrownBy(() -> matrix(true, 0, 1, 0, 0).requireEstimable(new int[] {0, 1, 2}))
        .hasMessageContaining("3 sampled domains for 3 coefficients; at least 4");
  }

  @Test
  void theInterceptCanBeTakenOffOnce() {
    DesignMatrix slopes = matrix(true, 5, 6, 7, 8).withoutIntercept();
    assertThat(slopes.names()).containsExactly("size", "other");
    assertThat(slopes.values()).containsExactly(1, 5, 2, 6, 4, 7, 9, 8);
    assertThat(slopes.withoutIntercept()).isSameAs(slopes);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, false"})
  void restoredCoefficientsPredictWhatTheStandardisedOnesDo(boolean intercept, boolean sparse) {
    DesignMatrix x = matrix(intercept, 0, 0, 0, 50);
    Scaling scaling = Scaling.of(new double[] {10, 30, 25, 90}, SIZES, x, sparse);
    double[] standard = Arrays.copyOf(new double[] {0.5, -2, 3}, x.width());
    double[] draw = new double[1 + x.width()];
    System.arraycopy(standard, 0, draw, 1, x.width());
    scaling.restoreCoefficients(draw, 1);
    for (int row : ALL) {
      assertThat(x.dot(row, Arrays.copyOfRange(draw, 1, draw.length)))
          .isCloseTo(scaling.restore(scaling.standardise(x).dot(row, standard)), within(1e-10));
    }
  }

  @Test
  void scalingUsesTheSampledRowsAndKeepsAnOriginThatIsPartOfTheModel() {
    double[] y = {1, 7, Double.NaN, Double.NaN};
    Scaling centred = Scaling.of(y, SIZES, matrix(true, 0, 8, 5, 5), false);
    assertThat(centred.standardise(y)).startsWith(-1, 1);
    assertThat(centred.standardise(matrix(true, 0, 8, 5, 5)).row(1)).containsExactly(1, 1, 1);
    assertThat(Scaling.of(y, SIZES, matrix(false, 0, 8, 5, 5), false).standardise(y))
        .startsWith(0.2, 1.4);
  }

  @Test
  void equalEstimatesTakeTheirUnitFromTheSamplingVariances() {
    assertThat(
            Scaling.of(
                    new double[] {3, 3, 3, 3},
                    new double[] {2, 6, 0, Double.NaN},
                    matrix(true, 0, 1, 0, 1),
                    false)
                .unit())
        .isEqualTo(2);
  }

  @Test
  void sparseColumnsAreCentredAtTheirMedians() {
    assertThat(Scaling.ofColumns(matrix(true, 0, 50, 0, 0), true, true).centres())
        .containsExactly(0, 3, 0);
  }
}
