package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The posterior of τ against a quadrature, where a covariate explains nearly everything. */
class ModelVariancePriorTest {
  private static final int AREAS = 30;

  @TempDir Path folder;

  /** The quadrature has flat coefficients, from which the models' own differ too little to show. */
  @ParameterizedTest
  @CsvSource({"fh, no", "fh, yes", "fh-v, no"})
  void tauHasThePosteriorOfItsPrior(String method, String textbook) {
    var normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.L64_X128_MIX.create(1L));
    double[] x = new double[AREAS];
    double[] y = new double[AREAS];
    StringBuilder text = new StringBuilder("domain,estimate,variance,x\n");
    for (int i = 0; i < AREAS; i++) {
      x[i] = i - (AREAS - 1) / 2.0;
      y[i] = 10 + x[i] + normal.sample();
      text.append("d" + i + "," + y[i] + ",1," + x[i] + "\n");
    }
    Path file = Fixtures.write(folder.resolve("areas.csv"), text.toString());
    FitRequest request = FitRequest.of(method, file, folder.resolve("fit")).covariates("x");
    request.set("textbook", textbook).report(false).run(warning -> {});
    Map<String, String> tau =
        Rows.where(Rows.read(folder.resolve("fit/parameters.csv")), "parameter", "tau").get(0);

    double unit = Scaling.meanSquare(y, Scaling.mean(y));
    double expected =
        meanOfTau(
            x,
            y,
            textbook.equals("yes")
                ? a -> Math.exp(-unit / a) / (a * a)
                : a -> Math.pow(1 + a / unit / 10, -2));
    assertThat(Rows.number(tau, "estimate"))
        .isCloseTo(expected, within(4 * Rows.number(tau, "mcse")));
  }

  /**
   * With variances of 1 and a centred x, the likelihood depends on the residuals' squares alone.
   */
  private static double meanOfTau(double[] x, double[] y, DoubleUnaryOperator priorOfVariance) {
    double product = 0;
    for (int i = 0; i < AREAS; i++) {
      product += x[i] * y[i] / AREAS;
    }
    double squares =
        AREAS
            * (Scaling.meanSquare(y, Scaling.mean(y))
                - product * product / Scaling.meanSquare(x, 0));
    double mass = 0;
    double moment = 0;
    for (int step = 1; step < 20_000; step++) {
      double tau = step / 1000.0;
      double total = 1 + tau * tau;
      double density =
          tau
              * priorOfVariance.applyAsDouble(tau * tau)
              * Math.pow(total, 1 - AREAS / 2.0)
              * Math.exp(-squares / total / 2);
      mass += density;
      moment += density * tau;
    }
    return moment / mass;
  }
}
