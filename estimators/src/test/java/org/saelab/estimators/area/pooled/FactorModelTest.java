package org.saelab.estimators.area.pooled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Calibration;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.area.multivariate.PriorDraws;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Variates;

class FactorModelTest {
  private static final int DOMAINS = 15;
  private static final List<String> LEVELS = List.of("a", "b", "c", "d", "never sampled");
  private static final DesignMatrix X =
      DesignMatrix.of(3, true, Map.of("x", new double[] {-1, 0, 1}));

  /** One has a sampled level, and one the level without a sample. */
  private static final List<FactorModel.Unsampled> PREDICTED =
      List.of(new FactorModel.Unsampled(2, 1), new FactorModel.Unsampled(0, 4));

  @ParameterizedTest
  @CsvSource({"1, false, PRINTED", "1, true, FLAT", "2, false, PRINTED", "2, true, FLAT"})
  void ranksAreUniform(int width, boolean hasFactor, ModelVariancePrior prior) {
    Calibration.check(400, 2000, variates -> simulate(width, hasFactor, prior, variates));
  }

  @Test
  void momentsOfTheParametersGiveThoseOfTheDrawnPredictions() {
    Variates variates = new Variates(RandomSource.L64_X128_MIX.create(3L));
    FactorModel model =
        (FactorModel)
            Stream.generate(() -> simulate(2, true, ModelVariancePrior.PRINTED, variates))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow()
                .model();
    FactorModel scaled = new FactorModel(model.data, model.factor, PREDICTED, true, model.prior);
    Posterior posterior =
        Posterior.sample(
            scaled, new ChainPlan(1, 40_000, 0, false, 1), RandomSource.L64_X128_MIX.create(4L));
    for (int a = 0; a < 2; a++) {
      LogPredictions predictions = new LogPredictions(scaled, posterior, a);
      for (int place = 0; place < PREDICTED.size(); place++) {
        FactorModel.Unsampled domain = PREDICTED.get(place);
        double[] logs = Lognormal.logs(posterior.draws(2 * (DOMAINS + place) + a));
        double mean = Scaling.mean(logs);
        double variance = Scaling.meanSquare(logs, mean);
        // Both rest on the same draws of the parameters, and differ by 40,000 independent errors.
        assertThat(predictions.mean(domain.pattern(), domain.level()))
            .isCloseTo(mean, within(4 * Math.sqrt(variance / logs.length)));
        assertThat(predictions.variance(domain.pattern(), domain.level()))
            .isCloseTo(variance, withinPercentage(4));
      }
    }
  }

  /**
   * The coefficients are 0, as their prior is flat over any data that exp can hold, and under a
   * flat prior a location's ranks are uniform at each of its values. Domain 0 lacks its second
   * variable.
   */
  private static Calibration.Case simulate(
      int width, boolean hasFactor, ModelVariancePrior prior, Variates variates) {
    double[] domains = PriorDraws.precision(width, prior, variates);
    double[] levels = PriorDraws.precision(width, prior, variates);
    double[][] effects = new double[LEVELS.size()][];
    Arrays.setAll(effects, level -> hasFactor ? draw(levels, width, variates) : new double[width]);
    String suffix = width > 1 ? "[v0]" : "";
    Map<String, Double> truth =
        new HashMap<>(Map.of("tau" + suffix, firstSd(domains), "beta[x]" + suffix, 0.0));
    truth.putAll(
        hasFactor
            ? Map.of("factor_sd" + suffix, firstSd(levels), "effect[b]" + suffix, effects[1][0])
            : Map.of());
    double[][] estimates = new double[DOMAINS][];
    double[][] covariances = new double[DOMAINS][];
    int[] levelOf = IntStream.range(0, DOMAINS).map(i -> hasFactor ? i % 4 : 0).toArray();
    for (int i = 0; i < DOMAINS + PREDICTED.size(); i++) {
      double[] theta = draw(domains, width, variates);
      int level = i < DOMAINS ? levelOf[i] : PREDICTED.get(i - DOMAINS).level();
      Arrays.setAll(theta, a -> theta[a] + effects[level][a]);
      truth.put(String.valueOf(i * width + width - 1), Math.exp(theta[width - 1]));
      if (i < DOMAINS) {
        double v = 0.1 * (1 + i % 5);
        covariances[i] = width == 1 ? new double[] {v} : new double[] {v, 0.6 * v, 0.6 * v, v};
        double shared = Math.sqrt(0.6 * v) * variates.normal();
        estimates[i] =
            Arrays.stream(theta)
                .map(value -> value + shared + Math.sqrt(0.4 * v) * variates.normal())
                .toArray();
      }
    }
    if (width > 1) {
      estimates[0][1] = Double.NaN;
    }
    if (Arrays.stream(estimates).anyMatch(y -> isWide(y, estimates[1]))) {
      return null;
    }
    MultivariateData data =
        new MultivariateData(
            List.of("v0", "v1").subList(0, width),
            estimates,
            covariances,
            X,
            IntStream.range(0, DOMAINS).map(i -> i % 3).toArray());
    List<FactorModel.Unsampled> predicted =
        PREDICTED.stream()
            .map(one -> new FactorModel.Unsampled(one.pattern(), hasFactor ? one.level() : 0))
            .toList();
    return new Calibration.Case(
        new FactorModel(
            data, new Factor(hasFactor ? LEVELS : List.of(), levelOf), predicted, false, prior),
        truth);
  }

  /** Data are refused by their differences, which a shift of the intercept does not change. */
  private static boolean isWide(double[] y, double[] other) {
    return IntStream.range(0, y.length).anyMatch(a -> Math.abs(y[a] - other[a]) > 4);
  }

  /** Returns the first sd of one or two variables, given their precision. */
  private static double firstSd(double[] p) {
    return Math.sqrt(p.length == 1 ? 1 / p[0] : p[3] / (p[0] * p[3] - p[1] * p[2]));
  }

  private static double[] draw(double[] precision, int width, Variates variates) {
    double[] vector = new double[width];
    variates.gaussian(precision.clone(), width, vector);
    return vector;
  }
}
