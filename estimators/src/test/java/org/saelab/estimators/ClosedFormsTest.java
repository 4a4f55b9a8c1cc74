package org.saelab.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.estimators.survey.VarianceProjection;
import org.saelab.estimators.survey.totals.HotDeck;
import org.saelab.estimators.survey.totals.LinkRelative;
import org.saelab.estimators.survey.totals.RatioEstimator;

class ClosedFormsTest {
  @Test
  void screeningFlagsTheLongestRunWhoseMeanIsAtMostQ() {
    assertThat(
            Arrays.toString(
                Screening.flags(new double[] {0.4, 0.01, Double.NaN, 0.12, 0.15, 0.2}, 0.1)))
        .isEqualTo("[0.0, 1.0, NaN, 1.0, 1.0, 0.0]");
  }

  /**
   * One stratum of weight 10: the first domain has R = 2 and u = (−1, 1), and the second one unit.
   */
  @Test
  void ratioEstimatorGivesBothVariances() {
    RatioEstimator ratio =
        new RatioEstimator(
            new int[3], new double[] {10, 10, 10}, new double[] {1, 7, 4}, new double[] {1, 3, 2});
    int[] domains = {0, 0, 1};
    double[] known = {80, 30, 5};
    RatioEstimator.Totals cell = ratio.totals(domains, known, new double[][] {{18}, {9}, {3}});
    assertThat(Arrays.toString(cell.estimates()) + Arrays.toString(cell.variances()))
        .isEqualTo("[160.0, 60.0, NaN][324.0, 0.0, NaN]");
    assertThat(ratio.totals(domains, known, null).variances()[0])
        .isCloseTo(1.5 * (400 + 400), within(1e-9));
  }

  @Test
  void linkRelativeUsesMatchedUnitsOnly() {
    LinkRelative link =
        LinkRelative.of(new double[] {10, 30, Double.NaN, 10}, new double[] {12, 32, 99, 11}, 12);
    assertThat(link.ratio()).isEqualTo(1.1);
    assertThat(link.variance()).isCloseTo(0.75 * 1.5 * 2 / 2500, within(1e-15));
    assertThat(LinkRelative.chain(100, new double[] {1.5, Double.NaN, 2}))
        .containsExactly(100, 150, 150, 300);
  }

  @Test
  void emptyDonorCellFallsBackToItsIndustry() {
    HotDeck deck = new HotDeck(1, 2, 2, new int[] {0, 3}, new double[] {0.1, 0.7});
    assertThat(deck.isEmpty(2)).isTrue();
    assertThat(deck.draw(2, RandomSource.SPLIT_MIX_64.create(1L))).isEqualTo(0.7);
    assertThat(HotDeck.benchmark(new double[] {1, 3, 5}, new int[] {0, 0, 1}, region -> 8))
        .containsExactly(2, 6, 8);
  }

  @Test
  void projectionImputesScalesAndMakesDefinite() {
    DomainEstimates high =
        new DomainEstimates(
            new double[][] {{1, 1}, {1, 1}, {1, 1}},
            new double[][] {{2, 1, 1, 4}, {4, 4, 4, 4}, {0, 0, 0, 0}},
            new double[3],
            new double[] {10, 10, 6},
            new double[3]);
    double[][] smoothed =
        VarianceProjection.smooth(high, new double[] {2, 10, 3}, new int[] {0, 1, 2}, false);
    assertThat(smoothed[0]).containsExactly(10, 5, 5, 20);
    assertThat(smoothed[1][0] * smoothed[1][3] - smoothed[1][1] * smoothed[1][2])
        .isBetween(1e-6, 1e-4);
    assertThat(smoothed[2]).containsExactly(6, 5, 5, 8);
  }

  @Test
  void varianceFunctionWithoutCovariatesIsTheMeanVariance() {
    AreaData data =
        AreaData.of(
            new double[] {1, 4, 2, 8},
            new double[] {1, 2, 3, 10},
            DesignMatrix.of(4, true, Map.of()));
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    FayHerriotModel model =
        new FayHerriotModel(
            FayHerriotModel.Kind.FH_V,
            data,
            new FayHerriotModel.Options(
                true, false, Double.NaN, 10, false, false, ModelVariancePrior.PRINTED),
            random);
    assertThat(model.smoothedVariances(Posterior.sample(model, ChainPlan.STUDY, random)))
        .containsExactly(new double[] {4, 4, 4, 4}, within(1e-9));
  }
}
