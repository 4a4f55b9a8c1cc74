package org.saelab.estimators.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.unit.robust.RobustMeans;

/** The robust predictors' defaults, in repeated samples. */
class RobustMeansTest {
  private static final int SAMPLES = 100;
  private static final int REPLICATES = 5;

  private static RobustMeans<?> fit(String method, SimulatedSurvey survey, boolean isLocal) {
    RobustMeans.Task task =
        new RobustMeans.Task(
            survey.sample(), survey.population(), survey.clusters(), Huber.USUAL_K, isLocal, false);
    return method.equals("reblup")
        ? RobustMeans.eblup(task).orElseThrow()
        : RobustMeans.quantiles(task).orElseThrow();
  }

  /** Draws 5 of each domain's 100 units, with y = x + u + e and sd(u) = ½. */
  private static SimulatedSurvey survey(
      SplittableRandom random, int domains, ToDoubleFunction<SplittableRandom> error) {
    int[] codes = new int[5 * domains];
    double[] x = new double[codes.length];
    double[] y = new double[codes.length];
    double[] truths = new double[domains];
    double[][] means = new double[domains][];
    for (int d = 0; d < domains; d++) {
      double u = random.nextGaussian() / 2;
      means[d] = new double[] {1, 0};
      for (int unit = 0; unit < 100; unit++) {
        double covariate = random.nextGaussian();
        double value = covariate + u + error.applyAsDouble(random);
        means[d][1] += covariate / 100;
        truths[d] += value / 100;
        if (unit < 5) {
          codes[5 * d + unit] = d;
          x[5 * d + unit] = covariate;
          y[5 * d + unit] = value;
        }
      }
    }
    double[] units = ArrayMaths.filled(domains, 100);
    DesignMatrix design = DesignMatrix.of(y.length, true, Map.of("x", x));
    return new SimulatedSurvey(
        new SampledUnits(units, codes, new int[0], y, ArrayMaths.filled(y.length, 20), design),
        new DomainMeans(units, means),
        ClusterSizes.unnamed(domains),
        truths);
  }

  private static double contaminated(SplittableRandom random) {
    return (random.nextDouble() < 0.05 ? 5 : 1) * random.nextGaussian();
  }

  private static SimulatedSurvey survey(SplittableRandom random, String kind) {
    return switch (kind) {
      case "normal" -> survey(random, 40, SplittableRandom::nextGaussian);
      case "outliers" -> survey(random, 40, RobustMeansTest::contaminated);
      case "skewed" -> survey(random, 40, source -> Math.exp(0.8 * source.nextGaussian()));
      case "villages" -> SimulatedSurvey.of(random, 9, 0.5, 0.5, 0, 0);
      default -> SimulatedSurvey.of(random, 12, 0.5, 0, -0.4, 0.3);
    };
  }

  private static double meanSquare(double[] values, SimulatedSurvey survey) {
    double[] errors = ArrayMaths.plus(values, -1, survey.truths());
    return ArrayMaths.dot(errors, errors) / errors.length;
  }

  private static double standardError(SummaryStatistics values) {
    return values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }

  /** The bias is within four Monte Carlo errors of 0, and the MSE's within three of a tenth. */
  @ParameterizedTest
  @CsvSource({
    "reblup, normal, false",
    "reblup, outliers, false",
    "reblup, outliers, true",
    "reblup, skewed, false",
    "reblup, villages, false",
    "reblup, informative, false",
    "m-quantile, normal, false",
    "m-quantile, outliers, false",
    "m-quantile, outliers, true",
    "m-quantile, skewed, false",
    "m-quantile, villages, false",
    "m-quantile, informative, false"
  })
  void hasNoBiasAndKnowsItsError(String method, String kind, boolean isLocal) {
    SplittableRandom random = new SplittableRandom(1);
    SummaryStatistics bias = new SummaryStatistics();
    SummaryStatistics actual = new SummaryStatistics();
    SummaryStatistics excess = new SummaryStatistics();
    for (int sample = 0; sample < SAMPLES; sample++) {
      SimulatedSurvey survey = survey(random, kind);
      RobustMeans<?> means = fit(method, survey, isLocal);
      double[] values = means.values(isLocal);
      double[] mse =
          means
              .residualBootstrap()
              .mse(new Resampling(REPLICATES, random.nextLong(), 1, any -> {}));
      bias.addValue(
          Arrays.stream(ArrayMaths.plus(values, -1, survey.truths())).average().orElseThrow());
      actual.addValue(meanSquare(values, survey));
      excess.addValue(Arrays.stream(mse).average().orElseThrow() - meanSquare(values, survey));
    }
    assertThat(bias.getMean()).isCloseTo(0, within(4 * standardError(bias)));
    assertThat(excess.getMean())
        .isCloseTo(0, within(actual.getMean() / 10 + 3 * standardError(excess)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reblup", "m-quantile"})
  void beatsTheEblupUnderOutliers(String method) {
    SplittableRandom random = new SplittableRandom(2);
    SummaryStatistics gain = new SummaryStatistics();
    for (int sample = 0; sample < SAMPLES; sample++) {
      SimulatedSurvey survey = survey(random, "outliers");
      double[] eblup =
          survey.eblup(survey.weighted()).predict(new Resampling(0, 0, 1, any -> {})).values();
      gain.addValue(
          meanSquare(eblup, survey) - meanSquare(fit(method, survey, false).values(false), survey));
    }
    assertThat(gain.getMean()).isGreaterThan(2 * standardError(gain));
  }

  @Test
  void varianceOfZeroGivesNoEffectsButLeavesRoomForThemInTheMse() {
    SplittableRandom random = new SplittableRandom(3);
    int zeros = 0;
    for (int sample = 0; sample < 20; sample++) {
      SimulatedSurvey survey = SimulatedSurvey.of(random, 5, 0, 0, 0, 0);
      var means =
          RobustMeans.eblup(
                  new RobustMeans.Task(
                      survey.sample(), survey.population(), survey.clusters(), 1.345, false, false))
              .orElseThrow();
      if (means.fit().variances().domains() == 0) {
        zeros++;
        Resampling resampling = new Resampling(100, sample, 1, any -> {});
        assertThat(means.fit().effect(0)).isZero();
        assertThat(Arrays.stream(means.residualBootstrap().mse(resampling)).sum())
            .isGreaterThan(
                Arrays.stream(means.normalBootstrap(means.fit().variances()).mse(resampling))
                    .sum());
      }
    }
    assertThat(zeros).isPositive();
  }
}
