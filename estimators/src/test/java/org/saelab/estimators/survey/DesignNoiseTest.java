package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DesignNoiseTest {
  /**
   * Half of a stratum's PSUs are drawn, and a quarter of their units. One of the three has none of
   * the variable's units. 20,000 draws give a variance to 1%.
   */
  @Test
  void aTotalHasTheTwoStageVariance() {
    Stages stages = new Stages(1, true);
    int stratum = stages.add(Units.NONE);
    stages.setFraction(stratum, 0.5);
    for (int psu = 0; psu < 3; psu++) {
      int node = stages.add(stratum);
      stages.setFraction(node, 0.25);
      stages.countChild(node);
      stages.countChild(node);
    }
    DesignNoise noise =
        new DesignNoise(new UnitDesign(stages, new int[] {1, 1, 2, 2}, LonePsu.FAIL));
    SplittableRandom random = new SplittableRandom(1);
    double variance = 0;
    for (int draw = 0; draw < 20_000; draw++) {
      double[] xi = noise.draw(random::nextGaussian);
      variance += Math.pow(xi[0] + 5 * xi[1] + 2 * xi[2] + xi[3], 2) / 20_000;
    }
    // The PSUs' totals are 6, 3 and 0, and the squares within them 8 and 0.5.
    assertThat(variance).isCloseTo(0.5 * 1.5 * 18 + 0.5 * 0.75 * 2 * 8.5, withinPercentage(4));
  }
}
