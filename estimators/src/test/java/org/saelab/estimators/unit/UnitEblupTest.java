package org.saelab.estimators.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.UnitDesign;

/** The linear predictors under informative designs and village effects, by simulation. */
class UnitEblupTest {
  private static final Resampling ANALYTIC = new Resampling(0, 0, 1, share -> {});
  private static final int REPLICATES = 150;

  /** Each replicate's mean error, squared error and coverage over the domains. */
  private static final class Score {
    final SummaryStatistics errors = new SummaryStatistics();
    final SummaryStatistics squares = new SummaryStatistics();
    final SummaryStatistics coverage = new SummaryStatistics();

    void add(SimulatedSurvey survey, NestedError model) {
      Prediction prediction = survey.eblup(model).predict(ANALYTIC);
      double[] found = ArrayMaths.plus(prediction.values(), -1, survey.truths());
      errors.addValue(StatUtils.mean(found));
      squares.addValue(StatUtils.sumSq(found) / found.length);
      for (int d = 0; d < found.length; d++) {
        coverage.addValue(found[d] * found[d] < 3.8415 * prediction.mse()[d] ? 1 : 0);
      }
    }
  }

  private static Score[] scores(Function<SplittableRandom, SimulatedSurvey> surveys) {
    SplittableRandom random = new SplittableRandom(1);
    Score[] scores = {new Score(), new Score()};
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      SimulatedSurvey survey = surveys.apply(random);
      scores[0].add(survey, new NestedError(survey.sample()));
      scores[1].add(survey, survey.weighted());
    }
    return scores;
  }

  /** At n = 5 a plain weighted mean keeps over a quarter of the bias. */
  @ParameterizedTest
  @CsvSource({"20,-0.25", "5,0.5"})
  void weightsRemoveTheBiasOfAnInformativeDesign(int n, double tilt) {
    Score[] scores = scores(random -> SimulatedSurvey.of(random, n, 0.5, 0, tilt, 0.5));
    assertThat(scores[0].errors.getMean()).isCloseTo(tilt, withinPercentage(10));
    double error = scores[1].errors.getStandardDeviation() / Math.sqrt(REPLICATES);
    assertThat(scores[1].errors.getMean()).isCloseTo(0, within(0.05 * Math.abs(tilt) + 3 * error));
    assertThat(scores[1].coverage.getMean()).isBetween(0.90, 0.98);
  }

  @Test
  void uninformativeWeightsCostLittle() {
    Score[] scores = scores(random -> SimulatedSurvey.of(random, 10, 0.3, 0, 0, 1));
    assertThat(Math.sqrt(scores[1].squares.getMean() / scores[0].squares.getMean()))
        .isLessThan(1.05);
  }

  @Test
  void equalWeightsGiveTheUnweightedModel() {
    SimulatedSurvey survey = SimulatedSurvey.of(new SplittableRandom(1), 10, 0.3, 0, 0, 0);
    NestedError model = new NestedError(survey.sample());
    assertThat(model.weightedFor(survey.sample().y())).isSameAs(model);
  }

  @Test
  void intervalsHoldWithVillageEffects() {
    Score[] scores = scores(random -> SimulatedSurvey.of(random, 24, 0.4, 0.5, 0, 0));
    assertThat(scores[1].coverage.getMean()).isBetween(0.93, 0.97);
  }

  @Test
  void intervalsHoldWhereTheVarianceIsEstimatedAsZero() {
    SplittableRandom random = new SplittableRandom(1);
    Score score = new Score();
    while (score.errors.getN() < 40) {
      SimulatedSurvey survey = SimulatedSurvey.of(random, 5, 0.25, 0, 0, 0);
      NestedError model = survey.weighted();
      if (model.fit(survey.sample().y(), true).variances().domains() == 0) {
        score.add(survey, model);
      }
    }
    assertThat(score.coverage.getMean()).isGreaterThan(0.90);
  }

  /** The bootstrap has g3 once, and the formula twice; 600 replicates of 30 domains give 1%. */
  @Test
  void bootstrapAgreesWithTheTwoFoldFormula() {
    SimulatedSurvey survey = SimulatedSurvey.of(new SplittableRandom(1), 24, 1, 0.5, 0, 0);
    UnitEblup eblup = survey.eblup(survey.weighted());
    assertThat(StatUtils.mean(eblup.predict(new Resampling(600, 1, 1, share -> {})).mse()))
        .isCloseTo(StatUtils.mean(eblup.predict(ANALYTIC).mse()), withinPercentage(5));
  }

  /** Returns the mean squares of each domain's joint errors, and last that of their mean. */
  private static double[] meanSquares(JointErrors errors, int draws) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    double[] squares = new double[SimulatedSurvey.DOMAINS + 1];
    for (int number = 0; number < draws; number++) {
      double[] drawn = Arrays.copyOf(errors.draw(number, random), squares.length);
      drawn[SimulatedSurvey.DOMAINS] = StatUtils.sum(drawn) / SimulatedSurvey.DOMAINS;
      Arrays.setAll(squares, d -> squares[d] + drawn[d] * drawn[d] / draws);
    }
    return squares;
  }

  /**
   * With equal domains the nation's estimate is the regression estimator, whose variance is σe² /
   * n. The draws give that to 3%, and the term 2 g3 adds about 10%.
   */
  @Test
  void jointErrorsGiveTheNationsVariance() {
    SplittableRandom random = new SplittableRandom(1);
    SummaryStatistics claimed = new SummaryStatistics();
    for (int replicate = 0; replicate < 50; replicate++) {
      SimulatedSurvey survey = SimulatedSurvey.of(random, 6, 0.4, 0, 0, 0);
      JointErrors errors = survey.eblup(survey.weighted()).jointErrors();
      claimed.addValue(meanSquares(errors, 2000)[SimulatedSurvey.DOMAINS]);
    }
    assertThat(claimed.getMean() * 6 * SimulatedSurvey.DOMAINS).isBetween(0.95, 1.2);
  }

  /** 5,000 draws give a variance to 2%. */
  @Test
  void jointErrorsOfGregHaveItsDesignVariances() {
    SimulatedSurvey survey = SimulatedSurvey.of(new SplittableRandom(1), 6, 0.4, 0, 0.3, 0.3);
    Greg greg = new Greg(survey.sample());
    UnitDesign design = UnitDesign.ofDraws(survey.sample().count());
    double[] squares = meanSquares(greg.jointErrors(survey.population(), design), 5000);
    double[] variances = greg.predict(survey.population(), design).mse();
    for (int d = 0; d < variances.length; d++) {
      assertThat(squares[d]).isCloseTo(variances[d], withinPercentage(9));
    }
  }
}
