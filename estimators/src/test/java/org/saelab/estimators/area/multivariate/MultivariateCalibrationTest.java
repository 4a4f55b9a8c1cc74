package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Calibration;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Variates;

class MultivariateCalibrationTest {
  /** With 100 domains the chain rests its coefficients and over-relaxes θ. */
  @ParameterizedTest
  @CsvSource({
    "1, NaN, 10, FLAT",
    "2, NaN, 10, PRINTED",
    "3, NaN, 10, FLAT",
    "2, 2, 10, PRINTED",
    "1, NaN, 100, PRINTED",
    "2, NaN, 100, FLAT",
    "3, NaN, 100, PRINTED"
  })
  void ranksAreUniform(int m, double lkjShape, int domains, ModelVariancePrior prior) {
    Calibration.check(
        400,
        domains == 10 ? 3000 : 1000,
        variates -> simulate(m, lkjShape, domains, prior, variates));
  }

  private static double[] covariance(
      int m, double lkjShape, ModelVariancePrior prior, Variates variates) {
    double[] sigma = new double[m * m];
    if (Double.isNaN(lkjShape)) {
      double[] precision = PriorDraws.precision(m, prior, variates);
      Cholesky.factor(precision, m);
      Cholesky.invert(precision, m, sigma, new double[m]);
      return sigma;
    }
    // For two variables, (r + 1) / 2 is Beta(η, η).
    double[] sds = {Math.abs(variates.student(3)), Math.abs(variates.student(3))};
    double r = 2 / (1 + variates.gamma(lkjShape) / variates.gamma(lkjShape)) - 1;
    Arrays.setAll(sigma, at -> sds[at / 2] * sds[at % 2] * (at % 3 == 0 ? 1 : r));
    return sigma;
  }

  /** The first domain lacks its first variable. */
  private static Calibration.Case simulate(
      int m, double lkjShape, int domains, ModelVariancePrior prior, Variates variates) {
    double[] sigma = covariance(m, lkjShape, prior, variates);
    double[] root = sigma.clone();
    Cholesky.factor(root, m);
    double[] beta = DoubleStream.generate(variates::normal).limit(2L * m).toArray();
    double[][] y = new double[domains][m];
    double[][] noise = new double[domains][m * m];
    Map<String, Double> truth =
        new HashMap<>(Map.of("sigma[a]", Math.sqrt(sigma[0]), "beta[x][a]", beta[1]));
    for (int i = 0; i < domains; i++) {
      double[] z = DoubleStream.generate(variates::normal).limit(m).toArray();
      double shared = variates.normal();
      Arrays.setAll(noise[i], at -> at / m == at % m ? 0.61 : 0.36);
      for (int a = 0; a < m; a++) {
        double theta = beta[2 * a] + beta[2 * a + 1] * (i % 3);
        for (int b = 0; b <= a; b++) {
          theta += root[a * m + b] * z[b];
        }
        y[i][a] = i + a == 0 ? Double.NaN : theta + 0.6 * shared + 0.5 * variates.normal();
        truth.putAll(i < 2 ? Map.of(String.valueOf(i * m + a), theta) : Map.of());
      }
    }
    truth.putAll(
        m > 1
            ? Map.of("correlation[a][b]", sigma[m] / Math.sqrt(sigma[0] * sigma[m + 1]))
            : Map.of());
    MultivariateData data =
        new MultivariateData(
            List.of("a", "b", "c").subList(0, m),
            y,
            noise,
            DesignMatrix.of(3, true, Map.of("x", new double[] {0, 1, 2})),
            IntStream.range(0, domains).map(i -> i % 3).toArray());
    return new Calibration.Case(
        new MultivariateModel(
            data, new MultivariateModel.Options(false, false, 1, lkjShape, prior)),
        truth);
  }
}
