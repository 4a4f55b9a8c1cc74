package org.saelab.estimators.unit.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.Estimates;

/** Simulations under the model. Each bound is about four Monte Carlo errors beyond the aim. */
class LogisticPredictorTest {
  /** Means over domains and replicates, and for the last over replicates alone. */
  record Score(double relativeBias, double coverage, double mseRatio, double nationalRatio) {}

  static Score simulate(BinarySurvey.Plan plan, int replicates, int bootstrap) {
    Random random = new Random(1);
    UniformRandomProvider stream = new SplitMix64(1L);
    SummaryStatistics errors = new SummaryStatistics();
    SummaryStatistics nationalErrors = new SummaryStatistics();
    SummaryStatistics nationalDraws = new SummaryStatistics();
    double truths = 0;
    double covered = 0;
    double mses = 0;
    for (int replicate = 0; replicate < replicates; replicate++) {
      BinarySurvey survey = BinarySurvey.draw(plan, random);
      LogisticPredictor.Rates rates = survey.predict(bootstrap, replicate, 1);
      Estimates estimates = rates.estimates();
      for (int d = 0; d < plan.domains(); d++) {
        double truth = survey.truths()[d];
        double lower = estimates.column(Estimates.LOWER)[d];
        double upper = estimates.column(Estimates.UPPER)[d];
        assertThat(0 <= lower && lower < upper && upper <= 1).isTrue();
        errors.addValue(estimates.values()[d] - truth);
        truths += truth;
        covered += lower - 1e-12 <= truth && truth <= upper + 1e-12 ? 1 : 0;
        mses += Math.pow(estimates.column(Estimates.SD)[d], 2);
      }
      nationalErrors.addValue(StatUtils.sumDifference(estimates.values(), survey.truths()));
      for (int draw = 0; draw < 10; draw++) {
        nationalDraws.addValue(StatUtils.sum(rates.errors().draw(draw, stream)));
      }
    }
    return new Score(
        errors.getSum() / truths,
        covered / (double) errors.getN(),
        mses / errors.getSumsq(),
        nationalDraws.getQuadraticMean() / nationalErrors.getQuadraticMean());
  }

  @Test
  void coversRareRatesWhereTheVarianceIsOftenEstimatedAsZero() {
    Score score = simulate(BinarySurvey.Plan.of(40, -3.2, 0.4, 0), 100, 0);
    assertThat(score.coverage()).isBetween(0.935, 0.985);
    assertThat(score.mseRatio()).isBetween(0.9, 1.5);
    assertThat(score.nationalRatio()).isBetween(0.72, 1.35);
  }

  @Test
  void coversWithClusters() {
    Score score = simulate(BinarySurvey.Plan.of(30, -1.2, 0.6, 0.8), 60, 0);
    assertThat(score.coverage()).isBetween(0.915, 0.98);
    assertThat(score.mseRatio()).isBetween(0.8, 1.25);
  }

  /** Without the weights, the estimates would be high by two thirds. */
  @Test
  void removesTheBiasOfADesignThatFavoursTheOnes() {
    Score score = simulate(new BinarySurvey.Plan(30, -1.5, 0.6, 0, 0.3, d -> 2), 60, 0);
    assertThat(score.relativeBias()).isCloseTo(0, within(0.04));
    assertThat(score.coverage()).isGreaterThan(0.915);
  }

  @Test
  void hasABootstrapThatIsNearTheTrueMse() {
    assertThat(simulate(BinarySurvey.Plan.of(40, -1, 0.8, 0), 80, 4).mseRatio())
        .isBetween(0.83, 1.15);
  }

  @Test
  void givesTheSameBitsOnAnyThreads() {
    BinarySurvey survey = BinarySurvey.draw(BinarySurvey.Plan.of(12, -1, 0.6, 0.6), new Random(1));
    Estimates alone = survey.predict(8, 1, 1).estimates();
    Estimates shared = survey.predict(8, 1, 3).estimates();
    alone.columns().forEach((name, column) -> assertThat(shared.column(name)).isEqualTo(column));
  }
}
