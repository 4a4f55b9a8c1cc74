package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;

class EblupTest {
  private static final double[] Y = {104, 97, 121, 112, 135, 118, 149, 131};
  private static final double[] V = {4, 30, 9, 50, 16, 2, 25, 12};
  private static final double[] X = {11, 12, 13, 14, 15, 16, 17, 18, 25};

  /** Generalised least squares at a model variance A, in dense matrices on the data's own scale. */
  private record Dense(double[] w, RealMatrix q, RealVector beta, double squares) {
    static Dense at(double a) {
      double[] w = Arrays.stream(V).map(v -> 1 / (a + v)).toArray();
      RealMatrix x = MatrixUtils.createRealMatrix(Y.length, 2);
      for (int i = 0; i < Y.length; i++) {
        x.setRowVector(i, covariates(i));
      }
      RealMatrix weighted = x.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(w));
      RealMatrix q = MatrixUtils.inverse(weighted.multiply(x));
      RealVector y = MatrixUtils.createRealVector(Y);
      RealVector beta = q.multiply(weighted).operate(y);
      RealVector residuals = y.subtract(x.operate(beta));
      return new Dense(
          w, q, beta, residuals.ebeMultiply(residuals).dotProduct(MatrixUtils.createRealVector(w)));
    }

    double logLikelihood(Eblup.Method method) {
      double restriction =
          method == Eblup.Method.REML ? Math.log(new LUDecomposition(q).getDeterminant()) : 0;
      return (Arrays.stream(w).map(Math::log).sum() - squares + restriction) / 2;
    }

    double leverage(int row) {
      return q.operate(covariates(row)).dotProduct(covariates(row));
    }
  }

  private static RealVector covariates(int row) {
    return MatrixUtils.createRealVector(new double[] {1, X[row]});
  }

  /** The last domain is unsampled. */
  private static Eblup fit(Eblup.Method method) {
    double[] y = Arrays.copyOf(Y, X.length);
    double[] v = Arrays.copyOf(V, X.length);
    y[Y.length] = Double.NaN;
    v[Y.length] = Double.NaN;
    return new Eblup(AreaData.of(y, v, DesignMatrix.of(X.length, true, Map.of("x", X))), method);
  }

  private static Eblup fitMean(double[] y, double[] v, Eblup.Method method) {
    return new Eblup(AreaData.of(y, v, DesignMatrix.of(y.length, true, Map.of())), method);
  }

  /** Σ (y − ȳ)² is 50 and v is 2, so A + v is 50 / (m − 1), or 50 / m. */
  @ParameterizedTest
  @CsvSource({"REML, 10.5", "MOMENTS, 10.5", "ML, 8"})
  void equalVariancesGiveTheClosedForm(Eblup.Method method, double variance) {
    assertThat(
            fitMean(new double[] {1, 2, 3, 4, 10}, new double[] {2, 2, 2, 2, 2}, method)
                .modelVariance())
        .isCloseTo(variance, within(1e-9));
  }

  @Test
  void estimatesTighterThanTheirErrorsAllShrinkToTheMean() {
    Eblup fit =
        fitMean(
            new double[] {10, 10.1, 9.9, 10.05, 9.95},
            new double[] {1, 1, 1, 1, 1},
            Eblup.Method.REML);
    assertThat(fit.modelVariance()).isZero();
    assertThat(fit.estimates().values())
        .containsExactly(new double[] {10, 10, 10, 10, 10}, within(1e-12));
    assertThat(fit.estimates().column(Estimates.SD))
        .containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-12));
    assertThat(fit.parameters().column(Estimates.LOWER)[1]).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"REML", "ML"})
  void theModelVarianceMaximisesItsLikelihood(Eblup.Method method) {
    double a = fit(method).modelVariance();
    for (double factor : new double[] {0, 0.1, 0.9999, 1.0001, 10}) {
      assertThat(Dense.at(factor * a).logLikelihood(method))
          .isLessThan(Dense.at(a).logLikelihood(method));
    }
  }

  /**
   * Precise estimates that agree make a peak at 0, and vague ones far apart make another. The
   * methods choose differently at a gap of 4.5.
   */
  @ParameterizedTest
  @CsvSource({"REML, 4", "REML, 4.5", "ML, 4.5", "ML, 5"})
  void theHigherOfTwoPeaksIsChosen(Eblup.Method method, double gap) {
    double[] y = {0, 0, 0, 0, gap, -gap};
    double[] v = {0.001, 0.001, 0.001, 0.001, 1, 1};
    DoubleUnaryOperator deviance =
        a ->
            4 * Math.log(a + 0.001)
                + 2 * Math.log(a + 1)
                + 2 * gap * gap / (a + 1)
                + (method == Eblup.Method.REML ? Math.log(4 / (a + 0.001) + 2 / (a + 1)) : 0);
    double least =
        IntStream.range(0, 500).mapToDouble(step -> step / 10.0).map(deviance).min().orElseThrow();
    assertThat(deviance.applyAsDouble(fitMean(y, v, method).modelVariance()))
        .isLessThan(least + 1e-9);
  }

  @Test
  void aDomainWithAHugeVarianceCountsForNothing() {
    Eblup fit =
        fitMean(
            new double[] {1, 2, 3, 4, 10, 7}, new double[] {2, 2, 2, 2, 2, 1e9}, Eblup.Method.REML);
    assertThat(fit.modelVariance()).isCloseTo(10.5, within(1e-6));
  }

  @Test
  void momentsMatchTheResidualsToTheirDegreesOfFreedom() {
    assertThat(Dense.at(fit(Eblup.Method.MOMENTS).modelVariance()).squares)
        .isCloseTo(Y.length - 2, within(1e-9));
  }

  /** With a mean alone every leverage is 1 / m, so the estimate is s² less the mean of v. */
  @Test
  void prasadRaoIsTheExcessOfTheSampleVariance() {
    double[] y = {1, 2, 3, 4, 10};
    assertThat(fitMean(y, new double[] {1, 2, 3, 4, 5}, Eblup.Method.PRASAD_RAO).modelVariance())
        .isCloseTo(12.5 - 3, within(1e-10));
    assertThat(fitMean(y, new double[] {1, 2, 3, 4, 90}, Eblup.Method.PRASAD_RAO).modelVariance())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(Eblup.Method.class)
  void predictionsAndErrorsEqualTheTextbookFormulas(Eblup.Method method) {
    Eblup fit = fit(method);
    double a = fit.modelVariance();
    Dense dense = Dense.at(a);
    int m = Y.length;
    double sum = Arrays.stream(dense.w).sum();
    double squares = Arrays.stream(dense.w).map(w -> w * w).sum();
    double varianceOfA =
        switch (method) {
          case MOMENTS -> 2 * m / (sum * sum);
          case PRASAD_RAO -> 2 * Arrays.stream(dense.w).map(w -> 1 / (w * w)).sum() / (m * m);
          default -> 2 / squares;
        };
    double trace =
        IntStream.range(0, m).mapToDouble(i -> dense.w[i] * dense.w[i] * dense.leverage(i)).sum();
    double bias =
        switch (method) {
          case REML, ADJUSTED, AMRL_YL, PRASAD_RAO -> 0;
          case ML, AMPL_YL -> -trace / squares;
          case AMRL -> 2 / a / squares;
          case AMPL -> (2 / a - trace) / squares;
          case MOMENTS -> 2 * (m * squares - sum * sum) / Math.pow(sum, 3);
        };
    double[] values = new double[m + 1];
    double[] errors = new double[m + 1];
    for (int i = 0; i < m; i++) {
      double gamma = a / (a + V[i]);
      double g1 = gamma * V[i];
      double g2 = Math.pow(1 - gamma, 2) * dense.leverage(i);
      double g3 = V[i] * V[i] / Math.pow(a + V[i], 3) * varianceOfA;
      values[i] = gamma * Y[i] + (1 - gamma) * dense.beta.dotProduct(covariates(i));
      errors[i] = Math.sqrt(g1 + g2 + 2 * g3 - Math.pow(1 - gamma, 2) * bias);
    }
    values[m] = dense.beta.dotProduct(covariates(m));
    errors[m] = Math.sqrt(a + dense.leverage(m) - Math.min(0, bias));
    assertThat(fit.estimates().values()).containsExactly(values, within(1e-8));
    assertThat(fit.estimates().column(Estimates.SD)).containsExactly(errors, within(1e-8));
    assertThat(fit.parameters().values())
        .containsExactly(dense.beta.append(a).toArray(), within(1e-8));
    assertThat(fit.parameters().column(Estimates.SD))
        .containsExactly(
            DoubleStream.of(dense.q.getEntry(0, 0), dense.q.getEntry(1, 1), varianceOfA)
                .map(Math::sqrt)
                .toArray(),
            within(1e-8));
  }
}
