package org.saelab.estimators.area.grouped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;

class GroupedChecksTest {
  /** A longer chain would be checked at only some of its draws. */
  private static final int DRAWS = 500;

  private static final int CHAINS = 20;

  /** Priors that pin every θ at 0 make χ² that of the data alone, with a known distribution. */
  @Test
  void predictiveChancesAreTheTailsOfChiSquareAndTheNormal() {
    double[] scores = {0.5, -1.5, 1, 2};
    AreaData data =
        AreaData.of(
            new double[] {1, -1.5, 3, 1},
            new double[] {4, 1, 9, 0.25},
            DesignMatrix.of(4, true, Map.of()));
    List<DomainGroup> groups =
        List.of(
            new DomainGroup("a", new int[] {0, 2}, new int[0], null),
            new DomainGroup("b", new int[] {1, 3}, new int[0], null));
    double normal = Double.POSITIVE_INFINITY;
    GroupedModel model =
        new GroupedModel(
            data,
            groups,
            new GroupedModel.Options(false, false, false, 1e-4, 1e-4, normal, normal),
            null,
            List.of(row -> true, row -> row < 2));
    Posterior posterior =
        Posterior.sample(
            model, new ChainPlan(CHAINS, DRAWS, 0, false, 1), RandomSource.SPLIT_MIX_64.create(1L));

    // Four standard errors of a proportion, at most.
    double tolerance = 4 * 0.5 / Math.sqrt(CHAINS * DRAWS);
    assertThat(model.checks(posterior))
        .containsExactly(
            new double[] {
              ChiSquaredDistribution.of(4).survivalProbability(7.5),
              ChiSquaredDistribution.of(2).survivalProbability(2.5)
            },
            within(tolerance));
    assertThat(model.pValues(posterior))
        .containsExactly(
            Arrays.stream(scores)
                .map(z -> NormalDistribution.of(0, 1).survivalProbability(Math.abs(z)))
                .toArray(),
            within(tolerance));
  }
}
