package org.saelab.studies.papers.aspep.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.sampling.Design;
import org.saelab.sampling.DesignKind;

class SubsampledDesignTest {
  @Test
  void everyUnitsExpectedWeightIsOne() {
    double[] sizes = {1, 1, 2, 2, 3, 3, 4, 5, 30};
    boolean[] small = {true, true, true, true, true, true, false, false, false};
    Design design = new SubsampledDesign(DesignKind.PPS_SYSTEMATIC.of(sizes, 5), 5, small, 0.58);
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    int draws = 100_000;
    double[] sums = new double[sizes.length];
    double[] squares = new double[sizes.length];
    for (int i = 0; i < draws; i++) {
      design.draw(
          random,
          (unit, weight) -> {
            sums[unit] += weight / draws;
            squares[unit] += weight * weight / draws;
          });
    }
    for (int unit = 0; unit < 8; unit++) {
      assertThat(sums[unit]).isCloseTo(1, within(4 * Math.sqrt((squares[unit] - 1) / draws)));
    }
    assertThat(design.isCertain(8)).isTrue();
  }
}
