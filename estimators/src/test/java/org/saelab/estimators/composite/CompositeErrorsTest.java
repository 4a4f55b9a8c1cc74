package org.saelab.estimators.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.PlainEblup;

class CompositeErrorsTest {
  private static final int DOMAINS = 50;
  private static final int REPLICATES = 400;

  @Test
  void theIntervalHoldsABiasedNormalErrorWithTheStatedProbability() {
    NormalDistribution normal = new NormalDistribution();
    for (double gap = -10; gap <= 10; gap += 0.05) {
      double half = CompositeErrors.halfWidth(gap, 2);
      assertThat(normal.probability((-half - gap) / 2, (half - gap) / 2))
          .isCloseTo(0.95, within(1e-7));
    }
  }

  /** The mean of 20,000 squared normals has a relative error of 1%. */
  @Test
  void biasesAddUpOrCancelInASumOfRows() {
    JointErrors errors =
        CompositeErrors.joint(new double[] {3, 3, -3}, new double[3], JointErrors.independent(3));
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(1L);
    int draws = 20_000;
    double alike = 0;
    double opposed = 0;
    for (int number = 0; number < draws; number++) {
      double[] draw = errors.draw(number, random);
      alike += Math.pow(draw[0] + draw[1], 2) / draws;
      opposed += Math.pow(draw[0] + draw[2], 2) / draws;
    }
    assertThat(alike / (2 + 36)).isCloseTo(1, within(0.04));
    assertThat(opposed / 2).isCloseTo(1, within(0.04));
  }

  /**
   * Totals of sizes from 20 to 1,000. The coverage has a Monte Carlo error of 0.003, and the ratio
   * of the MSEs one of 0.02; both are also off by terms of order 1 / 50.
   */
  @ParameterizedTest
  @ValueSource(strings = {"synthetic", "pooled", "own", "james-stein", "half"})
  void theMseIsNearTheTrueOneAndIntervalsCover(String rule) {
    Random random = new Random(1);
    double[] sizes = ArrayMaths.tabulate(DOMAINS, d -> 20 * (d + 1));
    double[] variances = ArrayMaths.tabulate(DOMAINS, d -> 4 * sizes[d]);
    DesignMatrix x = DesignMatrix.of(DOMAINS, false, Map.of("size", sizes));
    double covered = 0;
    double stated = 0;
    double actual = 0;
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      double[] truth =
          ArrayMaths.tabulate(DOMAINS, d -> sizes[d] * (2 + 0.15 * random.nextGaussian()));
      double[] direct =
          ArrayMaths.tabulate(
              DOMAINS, d -> truth[d] + Math.sqrt(variances[d]) * random.nextGaussian());
      SyntheticModel model =
          SyntheticModel.ratio(AreaData.of(direct, variances, x), PlainEblup.Adjustment.AT_ZERO);
      Estimates fit = CompositeErrors.of(model.composite(shrinkages(rule, model)), model.eblups());
      for (int d = 0; d < DOMAINS; d++) {
        covered += covers(fit, d, truth[d]) ? 1 : 0;
        stated += Math.pow(fit.column(Estimates.SD)[d] / sizes[d], 2);
        actual += Math.pow((fit.values()[d] - truth[d]) / sizes[d], 2);
      }
    }
    assertThat(covered / (DOMAINS * REPLICATES)).isCloseTo(0.95, within(0.015));
    assertThat(stated / actual).isCloseTo(1, within(0.1));
  }

  /** The coverage has a Monte Carlo error of 0.003. */
  @Test
  void intervalsFromLogsCoverOnTheOriginalScale() {
    Random random = new Random(2);
    DesignMatrix x = DesignMatrix.of(DOMAINS, true, Map.of());
    double covered = 0;
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      double[] logs = ArrayMaths.tabulate(DOMAINS, d -> 5 + 0.5 * random.nextGaussian());
      double[] direct = Arrays.stream(logs).map(log -> log + 0.3 * random.nextGaussian()).toArray();
      SyntheticModel model =
          SyntheticModel.regression(
              AreaData.of(direct, ArrayMaths.filled(DOMAINS, 0.09), x),
              (row, variance) -> 1,
              PlainEblup.Adjustment.AT_ZERO);
      Estimates fit = CompositeErrors.ofLogs(model.synthetic(), model.eblups());
      for (int d = 0; d < DOMAINS; d++) {
        covered += covers(fit, d, Math.exp(logs[d])) ? 1 : 0;
      }
    }
    assertThat(covered / (DOMAINS * REPLICATES)).isCloseTo(0.95, within(0.015));
  }

  private static boolean covers(Estimates fit, int row, double truth) {
    return fit.column(Estimates.LOWER)[row] <= truth && truth <= fit.column(Estimates.UPPER)[row];
  }

  private static double[] shrinkages(String rule, SyntheticModel model) {
    return switch (rule) {
      case "synthetic" -> ArrayMaths.filled(DOMAINS, 1);
      case "pooled" -> EstimatedShrinkage.byPooledMse(model);
      case "own" -> EstimatedShrinkage.byOwnMse(model);
      case "james-stein" ->
          EstimatedShrinkage.standardisedJamesStein(model, model.data().sampled());
      default -> ArrayMaths.filled(DOMAINS, 0.5);
    };
  }
}
