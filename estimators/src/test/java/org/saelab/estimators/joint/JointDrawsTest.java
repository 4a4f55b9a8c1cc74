package org.saelab.estimators.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;

/** An sd from 4,000 draws has a relative error of 1.1%, and the tolerances are four times that. */
class JointDrawsTest {
  private static final int[] ROWS = {0, 1, 2};
  private static final Estimates ESTIMATES =
      Estimates.normal(new double[] {10, 20, 21}, new double[] {1, 4, 9});

  /** Each two errors have the correlation one half, on a scale of their own. */
  private static final JointErrors SHARED =
      (number, random) -> {
        double[] normals = JointErrors.independent(4).draw(number, random);
        return new double[] {
          normals[0] + normals[3], 7 * (normals[1] + normals[3]), 0.1 * (normals[2] + normals[3])
        };
      };

  private static UniformRandomProvider stream(int number) {
    return RandomSource.L64_X128_MIX.create((long) number);
  }

  private static JointDraws draws(int threads) {
    return JointDraws.ofErrors(ESTIMATES, SHARED, JointDrawsTest::stream, threads);
  }

  @Test
  void sumsAndDifferencesHaveTheErrorsOfTheirCovariances() {
    JointDraws.Summary total = draws(1).summarise(new WeightedSum(ROWS, new double[] {1, 1, 1}));
    assertThat(total.estimate()).isEqualTo(51);
    assertThat(total.sd()).isCloseTo(Math.sqrt(14 + 2 + 3 + 6), withinPercentage(4.5));
    assertThat(total.upper()).isCloseTo(51 + 1.96 * total.sd(), within(1e-3));
    JointDraws.Summary change =
        draws(3).summarise(WeightedSum.ofRow(2).minus(WeightedSum.ofRow(1)));
    assertThat(change.estimate()).isEqualTo(1);
    assertThat(change.sd()).isCloseTo(Math.sqrt(13 - 6), withinPercentage(4.5));
    assertThat(draws(3).ofRow(2)).containsExactly(draws(1).ofRow(2));
  }

  @Test
  void onlyCloseRowsShareTheirRanks() {
    Ranks ranks = Ranks.of(ESTIMATES.values(), ROWS, draws(1), 2);
    assertThat(ranks.ranks()).containsExactly(1, 2, 3);
    assertThat(ranks.lower()).containsExactly(1, 2, 2);
    assertThat(ranks.upper()).containsExactly(1, 3, 3);
    assertThat(Ranks.of(new double[] {5, 0, 5, 7})).containsExactly(2, 1, 2, 4);
  }

  /** One ratio would take the last rate past 1. With that cut, the others must triple. */
  @Test
  void benchmarkSharesWhatARateCannotTake() {
    double[] rates = {0.1, 0.3, 0.8};
    IntFunction<double[]> own = row -> new double[] {rates[row]};
    WeightedSum mean = new WeightedSum(ROWS, new double[] {0.5, 0.25, 0.25});
    IntFunction<double[]> moved =
        new Benchmark("all", mean, 0.625, 0, Range.SHARES).move(own, own, new double[] {0.625});
    assertThat(new double[] {moved.apply(0)[0], moved.apply(1)[0], moved.apply(2)[0]})
        .containsExactly(new double[] {0.3, 0.9, 1}, within(1e-12));
  }
}
