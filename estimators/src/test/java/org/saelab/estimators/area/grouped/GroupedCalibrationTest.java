package org.saelab.estimators.area.grouped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Calibration;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Variates;

class GroupedCalibrationTest {
  private static final int GROUPS = 3;
  private static final int SIZE = 5;

  /** Ψ = F F' has rank 3, and its first domain is exact. */
  private static final double[][] FACTOR = {
    {0, 0, 0}, {0.6, 0, 0}, {0.3, 0.5, 0}, {-0.4, 0.2, 0.5}, {0.5, -0.3, 0.4}
  };

  @ParameterizedTest
  @CsvSource({
    "false, false, Infinity, Infinity, false",
    "false, true, Infinity, Infinity, false",
    "true, false, Infinity, Infinity, false",
    "true, true, Infinity, Infinity, false",
    "false, false, 3, Infinity, false",
    "true, true, 3, Infinity, false",
    "true, false, Infinity, 3, false",
    "false, true, Infinity, 3, false",
    "false, true, 4, 4, false",
    "true, false, Infinity, Infinity, true",
    "false, true, Infinity, Infinity, true"
  })
  void ranksAreUniform(
      boolean multilevel,
      boolean correlated,
      double modelDegrees,
      double samplingDegrees,
      boolean restricted) {
    GroupedModel.Options options =
        new GroupedModel.Options(multilevel, false, false, 1.5, 1, modelDegrees, samplingDegrees);
    Calibration.check(400, 1500, variates -> simulate(options, correlated, restricted, variates));
  }

  private static double spread(double degrees, Variates variates) {
    return Double.isInfinite(degrees) ? 1 : Math.sqrt(degrees / 2 / variates.gamma(degrees / 2));
  }

  /** Refusing a draw with θ below its floor restricts the prior, and so the posterior. */
  private static Calibration.Case simulate(
      GroupedModel.Options options, boolean correlated, boolean restricted, Variates variates) {
    double[] x = IntStream.range(0, GROUPS * SIZE).mapToDouble(i -> i % SIZE / 2.0 - 1).toArray();
    double[] psi =
        IntStream.range(0, SIZE * SIZE)
            .mapToDouble(at -> ArrayMaths.dot(FACTOR[at / SIZE], FACTOR[at % SIZE]))
            .toArray();
    AreaData data =
        AreaData.of(
            new double[x.length],
            IntStream.range(0, x.length).mapToDouble(i -> psi[i % SIZE * (SIZE + 1)]).toArray(),
            DesignMatrix.of(x.length, true, Map.of("x", x)));
    double[] mu = {variates.normal(), variates.normal()};
    double[] precision = new double[4];
    for (int k = 0; k < 3; k++) {
      double[] z = {variates.normal(), variates.normal()};
      Arrays.setAll(precision, at -> precision[at] + z[at / 2] * z[at % 2]);
    }
    Cholesky.factor(precision, 2);
    Map<String, Double> truth =
        new HashMap<>(options.multilevel() ? Map.of("mu[x]", mu[1]) : Map.of());
    List<DomainGroup> groups = new ArrayList<>();
    for (int g = 0; g < GROUPS; g++) {
      double[] beta = {variates.normal(), variates.normal()};
      if (options.multilevel()) {
        Cholesky.backward(precision, 2, beta);
        Arrays.setAll(beta, j -> beta[j] + mu[j]);
      }
      double sd = options.mostSd() * variates.uniform();
      double common = spread(options.samplingDegrees(), variates);
      double[] shocks = DoubleStream.generate(variates::normal).limit(3).toArray();
      for (int i = g * SIZE; i < (g + 1) * SIZE; i++) {
        double theta =
            beta[0]
                + beta[1] * x[i]
                + sd * spread(options.modelDegrees(), variates) * variates.normal();
        data.estimates()[i] =
            theta
                + (correlated
                    ? common * ArrayMaths.dot(FACTOR[i % SIZE], shocks)
                    : Math.sqrt(data.variances()[i])
                        * spread(options.samplingDegrees(), variates)
                        * variates.normal());
        truth.putAll(g == 0 && i > 0 ? Map.of(String.valueOf(i), theta) : Map.of());
        if (restricted && i % SIZE > 0 && Math.min(theta, data.estimates()[i]) < 0) {
          return null;
        }
      }
      truth.putAll(g == 0 ? Map.of("sigma[0]", sd, "beta[x][0]", beta[1]) : Map.of());
      groups.add(
          new DomainGroup(
              String.valueOf(g),
              IntStream.range(g * SIZE, (g + 1) * SIZE).toArray(),
              new int[0],
              correlated ? Spectrum.of(psi, SIZE) : null));
    }
    return new Calibration.Case(
        new GroupedModel(
            data, groups, options, restricted ? new double[x.length] : null, List.of()),
        truth);
  }
}
