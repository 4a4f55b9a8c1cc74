package org.saelab.estimators.area.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.mcmc.Variates;

class GammaBatchTest {
  private static final int DRAWS = 100_000;

  /** Kolmogorov's statistic passes this over √n in 1 run of 1,500. */
  private static final double LIMIT = 2;

  @Test
  void eachPlaceHasTheGammaDistributionOfItsShape() {
    double[] sizes = {0, 0.5, 0, 4, 300};
    GammaBatch batch =
        new GammaBatch(sizes.length, new Variates(RandomSource.L64_X128_MIX.create(1L)));
    batch.setShapes(1, 3, sizes);
    double[][] shares = new double[sizes.length][DRAWS];
    double[] drawn = new double[sizes.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      batch.draw(drawn);
      for (int i = 0; i < sizes.length; i++) {
        shares[i][draw] = RegularizedGamma.P.value(1 + 3 * sizes[i], drawn[i]);
      }
    }
    for (double[] uniform : shares) {
      Arrays.sort(uniform);
      double greatest = 0;
      for (int draw = 0; draw < DRAWS; draw++) {
        greatest = Math.max(greatest, Math.abs(uniform[draw] - (draw + 0.5) / DRAWS));
      }
      assertThat(greatest).isLessThan(LIMIT / Math.sqrt(DRAWS));
    }
  }
}
