package org.saelab.estimators.area.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.batch.FastMaths;

class LeaveOneOutTest {
  /**
   * With y ~ N(μ, 1) and a flat prior, the others predict a y by N(their mean, 1 + 1 / (n − 1)).
   * The weights' relative variance is below 1, so 100,000 draws give p to about 0.5%.
   */
  @Test
  void theWeightsGiveThePValueOfAFitWithoutTheDomain() {
    double[] y = {2.4, -0.3, 0.5, -1.1, 0.2, 0.9, -0.6, 0.1, -1.9, 0.4};
    double total = Arrays.stream(y).sum();
    int n = y.length;
    Random random = new Random(1);
    List<LeaveOneOut> chains = List.of(new LeaveOneOut(n + 1), new LeaveOneOut(n + 1));
    for (int draw = 0; draw < 100_000; draw++) {
      double mu = total / n + random.nextGaussian() / Math.sqrt(n);
      for (int i = 0; i < n; i++) {
        chains.get(draw % 2).add(i, y[i] - mu, 1);
      }
    }
    chains.get(0).merge(chains.get(1));
    double[] p = chains.get(0).pValues();
    for (int i = 0; i < n; i++) {
      double z = (y[i] - (total - y[i]) / (n - 1)) / Math.sqrt(1 + 1.0 / (n - 1));
      assertThat(p[i]).isCloseTo(2 * FastMaths.normalShare(-Math.abs(z)), withinPercentage(2));
    }
    assertThat(p[n]).isNaN();
  }

  @Test
  void aFarOutlierDoesNotOverflow() {
    LeaveOneOut sums = new LeaveOneOut(1);
    sums.add(0, 100, 1);
    sums.add(0, 120, 2);
    assertThat(sums.pValues()).containsExactly(0);
  }

  /** R's p.adjust(p, "BH") gives .0600 .0675 .0675 .5 .0675 .24 for these. */
  @Test
  void benjaminiAndHochbergStepUpPastAPValueThatFailsAlone() {
    double[] p = {0.01, 0.04, 0.03, 0.5, Double.NaN, 0.045, 0.2};
    assertThat(Arrays.toString(Screening.benjaminiHochberg(p, 0.07)))
        .isEqualTo("[1.0, 1.0, 1.0, 0.0, NaN, 1.0, 0.0]");
    assertThat(Arrays.toString(Screening.benjaminiHochberg(p, 0.065)))
        .isEqualTo("[1.0, 0.0, 0.0, 0.0, NaN, 0.0, 0.0]");
    assertThat(Screening.benjaminiHochberg(p, 0.05)).doesNotContain(1);
  }
}
