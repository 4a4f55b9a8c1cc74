package org.saelab.estimators.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The algebra is checked against Commons Math, on matrices B B' + I. */
class LinearAlgebraTest {
  private static RealMatrix definite(int n, long seed) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    RealMatrix b =
        MatrixUtils.createRealMatrix(
            Stream.generate(() -> random.doubles(n, -2, 2).toArray())
                .limit(n)
                .toArray(double[][]::new));
    return b.multiply(b.transpose()).add(MatrixUtils.createRealIdentityMatrix(n));
  }

  private static double[] flat(RealMatrix matrix) {
    return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
  }

  @Property(seed = "1", tries = 40)
  void theFactorGivesTheInverseDeterminantAndQuadraticForm(
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    RealMatrix matrix = definite(n, seed);
    double[] factor = flat(matrix);
    assertThat(Cholesky.factor(factor, n)).isTrue();
    double[] inverse = new double[n * n];
    Cholesky.invert(factor, n, inverse, new double[n]);
    assertThat(inverse).containsExactly(flat(MatrixUtils.inverse(matrix)), within(1e-10));
    assertThat(2 * Cholesky.halfLogDeterminant(factor, n))
        .isCloseTo(Math.log(new LUDecomposition(matrix).getDeterminant()), within(1e-10));
    // The first column a of A has a'A⁻¹a = A₁₁.
    assertThat(Cholesky.forward(factor, n, matrix.getColumn(0)))
        .isCloseTo(matrix.getEntry(0, 0), within(1e-10));
  }

  @Test
  void aDirectionWithOnlyRoundingErrorLeftGetsAColumnOfZeros() {
    double[] singular = {4e6, 0, 0, 2e6, 1e6 + 1e-9, 0, 2e3, 1e3, 10};
    assertThatThrownBy(() -> Cholesky.require(singular.clone(), 3))
        .hasMessageContaining("singular");
    assertThat(Cholesky.factor(singular, 3)).isFalse();
    assertThat(singular)
        .containsExactly(new double[] {2e3, 0, 0, 1e3, 0, 0, 1, 0, 3}, within(1e-12));
  }

  @Property(seed = "1", tries = 40)
  void theSpectrumRebuildsItsMatrix(@ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    double[] matrix = flat(definite(n, seed));
    assertThat(Spectrum.of(matrix, n).raisedTo(0)).containsExactly(matrix, within(1e-10));
  }

  @Test
  void aRowOfZerosKeepsExactlyItsOwnAxis() {
    Spectrum spectrum = Spectrum.of(new double[] {2, 0, 1, 0, 0, 0, 1, 0, 2}, 3);
    assertThat(spectrum.values()[1]).isZero();
    assertThat(spectrum.vectors()[1]).containsExactly(0, 1, 0);
    assertThat(spectrum.raisedTo(2))
        .containsExactly(new double[] {2.5, 0, 0.5, 0, 2, 0, 0.5, 0, 2.5}, within(1e-12));
  }

  @Test
  void anUncorrelatedRowKeepsItsVariance() {
    Spectrum spectrum = Spectrum.of(new double[] {2, 1, 0, 1, 2, 0, 0, 0, 0.1}, 3);
    assertThat(spectrum.values()[2]).isEqualTo(0.1);
    assertThat(spectrum.vectors()[2]).containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"99, true", "100.001, true", "100.01, false"})
  void onlyRoundingMayMakeACovarianceIndefinite(double covariance, boolean accepted) {
    assertThat(Spectrum.of(new double[] {100, covariance, covariance, 100}, 2).isSemiDefinite())
        .isEqualTo(accepted);
  }

  @Test
  void sumsInPartsMissNoTermAtAnyLength() {
    for (int n = 0; n < 13; n++) {
      double[] counting = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
      assertThat(Sums.of(counting)).isEqualTo(n * (n + 1) / 2.0);
      assertThat(Sums.ofProducts(counting, counting)).isEqualTo(n * (n + 1) * (2 * n + 1) / 6.0);
    }
  }
}
