package org.saelab.estimators.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.mcmc.Variates;

class AdviTest {
  /** A normal with the means 3 and −1, unit variances and the correlation 0.6. */
  private static final LogDensity CORRELATED =
      new LogDensity() {
        @Override
        public int dimension() {
          return 2;
        }

        @Override
        public double at(double[] point, double[] gradient) {
          double first = point[0] - 3;
          double second = point[1] + 1;
          gradient[0] = -(first - 0.6 * second) / 0.64;
          gradient[1] = -(second - 0.6 * first) / 0.64;
          return 0.5 * (first * gradient[0] + second * gradient[1]) - Math.log(2 * Math.PI * 0.8);
        }
      };

  private static Advi fit(OptionalDouble eta, double tolerance, int steps) {
    return Advi.fit(
        CORRELATED,
        new Advi.Plan(eta, tolerance, steps),
        new Variates(RandomSource.L64_X128_MIX.create(1L)));
  }

  /**
   * The best mean field has the true means and the conditional sds, 0.8. The last steps are about
   * 0.001, which leaves a noise of about 0.03; damping by a history that holds the latest gradient
   * adds a bias to the log sds.
   */
  @Test
  void aLongAscentReachesTheBestMeanField() {
    Advi fit = fit(OptionalDouble.of(0.5), 0, 200_000);
    assertThat(fit.steps()).isEqualTo(200_000);
    assertThat(fit.approximation().means()).containsExactly(new double[] {3, -1}, within(0.12));
    assertThat(fit.approximation().logSds())
        .containsExactly(new double[] {Math.log(0.8), Math.log(0.8)}, within(0.15));
    assertThat(fit.elbo()).isCloseTo(Math.log(0.8), within(0.3));
  }

  @Test
  void trialsPassOverStepScalesThatThrowTheAscentOff() {
    assertThat(fit(OptionalDouble.empty(), 0, 100).eta()).isIn(1.0, 10.0);
  }

  @Test
  void theRuleStopsWhenTheMedianChangeIsSmall() {
    StoppingRule rule = new StoppingRule(0.01);
    // The changes are 1, 1, 0.005, 0.005 and 0.005.
    List<Boolean> met =
        Stream.of(-400.0, -200.0, -199.0, -198.0, -197.0).map(rule::isMetBy).toList();
    assertThat(met).containsExactly(false, false, false, false, true);
  }

  @Test
  void theRuleLooksAtTheLastTenChangesOnly() {
    StoppingRule rule = new StoppingRule(0.01);
    for (int check = 0; check < 30; check++) {
      assertThat(rule.isMetBy(-100.0 * (1 + check % 2))).isFalse();
    }
    List<Boolean> met = Stream.generate(() -> rule.isMetBy(-200)).limit(6).toList();
    assertThat(met).containsExactly(false, false, false, false, false, true);
  }
}
