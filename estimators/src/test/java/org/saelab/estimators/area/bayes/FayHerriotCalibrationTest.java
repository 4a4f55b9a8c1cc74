package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Calibration;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Variates;

class FayHerriotCalibrationTest {
  private static final int DOMAINS = 12;
  private static final int CLUSTERS = 10;

  @ParameterizedTest
  @CsvSource({
    "FH, false, PRINTED",
    "FH, false, FLAT",
    "FHS, false, FLAT",
    "FHS, true, PRINTED",
    "FHSC, false, FLAT",
    "FHSC, true, PRINTED"
  })
  void ranksAreUniform(
      FayHerriotModel.Kind kind, boolean varianceCovariate, ModelVariancePrior prior) {
    Calibration.check(400, 4000, variates -> simulate(kind, varianceCovariate, prior, variates));
  }

  @ParameterizedTest
  @CsvSource({"FHS, true, FLAT", "FHSC, false, FLAT", "FHSC, true, PRINTED"})
  void ranksAreUniformWithTheOutlierMoves(
      FayHerriotModel.Kind kind, boolean varianceCovariate, ModelVariancePrior prior) {
    Calibration.check(
        400,
        1000,
        variates -> {
          Calibration.Case plain = simulate(kind, varianceCovariate, prior, variates);
          return plain == null
              ? null
              : new Calibration.Case(
                  new TryingHarder((FayHerriotModel) plain.model(), 2), plain.truth());
        });
  }

  private static double drawTau(ModelVariancePrior prior, Variates variates) {
    double rate = prior == ModelVariancePrior.PRINTED ? 1 : 10 * variates.exponential();
    return Math.sqrt(rate / variates.exponential());
  }

  /** The last domain is unsampled. Clusters come from the Pólya urn of Dirichlet(α / K) weights. */
  private static Calibration.Case simulate(
      FayHerriotModel.Kind kind,
      boolean varianceCovariate,
      ModelVariancePrior prior,
      Variates variates) {
    boolean mixed = kind == FayHerriotModel.Kind.FHSC;
    boolean known = kind == FayHerriotModel.Kind.FH;
    double tau = drawTau(prior, variates);
    double interceptSd = 1 / Math.sqrt(variates.exponential());
    double slope = variates.normal() / Math.sqrt(variates.exponential());
    double a = Math.exp(variates.student(3));
    double alpha = variates.exponential();
    double gamma = varianceCovariate ? variates.student(3) * variates.normal() : 0;
    double[] intercepts =
        DoubleStream.generate(() -> interceptSd * variates.normal()).limit(CLUSTERS).toArray();
    double[] scales =
        DoubleStream.generate(() -> mixed ? variates.exponential() : Math.exp(variates.student(3)))
            .limit(CLUSTERS)
            .toArray();
    double[] x = IntStream.range(0, DOMAINS).mapToDouble(i -> i / 6.0 - 1).toArray();
    AreaData data =
        new AreaData(
            new double[DOMAINS],
            new double[DOMAINS],
            IntStream.range(0, DOMAINS).mapToDouble(i -> 5 + i % 2).toArray(),
            DesignMatrix.of(DOMAINS, true, Map.of("x", x)),
            DesignMatrix.of(DOMAINS, false, varianceCovariate ? Map.of("z", x) : Map.of()));
    Map<String, Double> truth = new HashMap<>(Map.of("tau", tau, "beta[x]", slope));
    int[] labels = new int[DOMAINS];
    for (int i = 0; i < DOMAINS; i++) {
      labels[i] =
          !mixed
              ? 0
              : variates.uniform() * (i + alpha) < i
                  ? labels[variates.below(i)]
                  : variates.below(CLUSTERS);
      double theta = intercepts[labels[i]] + slope * x[i] + tau * variates.normal();
      double noise =
          known ? 0.5 + i : scales[labels[i]] * Math.exp(gamma * x[i]) / variates.gamma(2);
      double shape = a * (1 + i % 2) / 2;
      data.estimates()[i] =
          i == DOMAINS - 1 ? Double.NaN : theta + Math.sqrt(noise) * variates.normal();
      data.variances()[i] = known ? noise : noise * variates.gamma(shape) / shape;
      truth.put(String.valueOf(i), theta);
    }
    truth.putAll(
        kind == FayHerriotModel.Kind.FH
            ? Map.of()
            : Map.of("a", a, mixed ? "alpha" : "b", mixed ? alpha : scales[0]));
    truth.putAll(varianceCovariate ? Map.of("gamma[z]", gamma) : Map.of());
    boolean sane =
        Arrays.stream(data.variances()).limit(DOMAINS - 1).allMatch(v -> v > 1e-8 && v < 1e6);
    return sane
        ? new Calibration.Case(
            new FayHerriotModel(
                kind,
                data,
                new FayHerriotModel.Options(
                    false, false, Double.NaN, CLUSTERS, false, false, prior),
                () -> 0),
            truth)
        : null;
  }
}
