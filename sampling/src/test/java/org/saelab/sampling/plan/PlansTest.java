package org.saelab.sampling.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;

class PlansTest {
  private static final double[] SIZES = {10, 20, 30, 40, 400};

  private static StratifiedDesign design(DesignKind kind, int size) {
    int[] members = IntStream.range(0, SIZES.length).toArray();
    return new StratifiedDesign(
        List.of(Stratum.of("h", new int[0], members, kind.of(SIZES, size))));
  }

  @Test
  void certaintiesComeLastInAStratumThatAddsNoVariance() {
    StratifiedPlan plan =
        new StratifiedPlan(design(DesignKind.PPS_SYSTEMATIC, 3), DesignKind.PPS_SYSTEMATIC);
    UnitSample sample = plan.draw(RandomSource.SPLIT_MIX_64.create(1L));
    assertThat(sample.strata()).containsExactly(0, 0, 1);
    assertThat(sample.units()[2]).isEqualTo(4);
    assertThat(sample.weights()[2]).isEqualTo(1);
    assertThat(sample.weights()[0] * sample.of(SIZES)[0]).isCloseTo(50, within(1e-9));
    assertThat(plan.clusters(sample).unsampledShare(0)).isEqualTo(1);
    assertThat(plan.clusters(sample).unsampledShare(1)).isZero();
  }

  @Test
  void simpleRandomSamplingHasItsFinitePopulationCorrection() {
    StratifiedPlan plan = new StratifiedPlan(design(DesignKind.SRS, 2), DesignKind.SRS);
    assertThat(plan.clusters(plan.draw(RandomSource.SPLIT_MIX_64.create(1L))).unsampledShare(0))
        .isEqualTo(0.6);
  }

  /** With probabilities proportional to M, the weights of every sample add up to Σ M. */
  @Property(seed = "1", tries = 20)
  void twoStageWeightsCountThePopulation(@ForAll long seed) {
    TwoStagePlan plan =
        new TwoStagePlan(design(DesignKind.PPS_SYSTEMATIC, 3), psu -> SIZES[psu], psu -> 2 + psu);
    List<TwoStagePlan.Element<Integer>> sample =
        plan.draw(RandomSource.SPLIT_MIX_64.create(seed), psu -> psu);
    assertThat(sample.stream().mapToDouble(TwoStagePlan.Element::weight).sum())
        .isCloseTo(500, within(1e-9));
    assertThat(sample).allMatch(element -> element.value() == element.psu());
    assertThat(sample).filteredOn(element -> element.psu() == 4).hasSize(6);
  }
}
