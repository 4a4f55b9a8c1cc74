package org.saelab.estimators.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Estimates;

class PosteriorTest {
  /** Two standard normal targets about 1e9: one independent, one AR(1). The parameter is 7. */
  private record Autoregression(double correlation) implements Model {
    @Override
    public int targets() {
      return 2;
    }

    @Override
    public List<String> parameters() {
      return List.of("constant");
    }

    @Override
    public int means() {
      return 2;
    }

    @Override
    public int warmup() {
      return 100;
    }

    @Override
    public Chain start(Tuning tuning) {
      return new Chain() {
        private double x;

        @Override
        public void sweep() {
          x =
              correlation * x
                  + Math.sqrt(1 - correlation * correlation) * tuning.variates().normal();
        }

        @Override
        public void record(double[] draw) {
          draw[0] = 1e9 + tuning.variates().normal();
          draw[1] = 1e9 + x;
          draw[2] = 7;
        }

        @Override
        public void addMeans(double[] sums) {
          sums[1] += 5;
        }
      };
    }
  }

  private static Posterior sample(double correlation, ChainPlan plan) {
    return Posterior.sample(
        new Autoregression(correlation), plan, RandomSource.SPLIT_MIX_64.create(1L));
  }

  @Test
  void summariesAreThoseOfTheDrawsEvenFarFromZero() {
    Posterior posterior = sample(0, new ChainPlan(3, 667, 0, true, 1));
    double[] sorted = Arrays.stream(posterior.draws(1)).sorted().toArray();
    double mean = Arrays.stream(sorted).average().orElseThrow();
    double sd = Math.sqrt(Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / 2000);
    Estimates estimates = posterior.estimates();
    assertThat(sorted).hasSize(2001);
    assertThat(sd).isCloseTo(1, within(4 / Math.sqrt(2 * 2000)));
    assertThat(
            new double[] {
              estimates.values()[1],
              estimates.column(Estimates.SD)[1],
              estimates.column(Estimates.LOWER)[1],
              posterior.targets().get(1).median(),
              estimates.column(Estimates.UPPER)[1]
            })
        .containsExactly(
            new double[] {mean, sd, sorted[50], sorted[1000], sorted[1950]}, within(1e-5));
    assertThat(posterior.means(1, 1)).containsExactly(new double[] {5}, within(1e-12));
    assertThat(posterior.parameters().get("constant"))
        .isEqualTo(new Marginal(7, 0, 7, 7, 7, 0, 1998, 1998, 1));
  }

  @Test
  void threadsDoNotChangeTheAnswer() {
    assertThat(sample(0.5, new ChainPlan(4, 100, 0, true, 3)).targets())
        .isEqualTo(sample(0.5, new ChainPlan(4, 100, 0, true, 1)).targets());
  }

  /** At a correlation of 0.9 a draw is worth 1 / 19, so an ESS of 400 takes about 7,600. */
  @Test
  void aFitRunsOnUntilItsSlowestTargetConverges() {
    Posterior posterior = sample(0.9, new ChainPlan(1, 200, 100_000, false, 1));
    assertThat(posterior.shortfall()).isNull();
    assertThat(posterior.targets().get(1).leastEss()).isGreaterThanOrEqualTo(400);
    assertThat(posterior.sweeps()).isBetween(7600 / 2, 7600 * 3);
  }

  @ParameterizedTest
  @CsvSource({"0, 200", "900, 900"})
  void aFitThatStopsShortSaysSo(int mostDraws, int draws) {
    assertThat(sample(0.99, new ChainPlan(2, 200, mostDraws, true, 1)).estimates().shortfall())
        .startsWith("not converged after " + draws + " draws");
  }

  @Test
  void aPlanThatWouldNotFitInMemoryIsRefused() {
    assertThatThrownBy(() -> sample(0, new ChainPlan(1_000_000, 100, 0, true, 1)))
        .hasMessageContaining("room for 66 draws");
  }

  @ParameterizedTest
  @CsvSource({
    "100, 1, true, 4",
    "800, 1.1, true, 10",
    "800, 1.1, false, 2",
    "800, NaN, true, Infinity"
  })
  void theShortageIsTheWorseOfEssAndRhat(double ess, double rhat, boolean strict, double shortage) {
    assertThat(
            new Marginal(0, 1, 0, 0, 0, 0, 1000, ess, rhat)
                .shortage(new ChainPlan(1, 1, 0, strict, 1)))
        .isCloseTo(shortage, within(1e-9));
  }

  @Test
  void aLoggedSummaryIsThatOfTheLogs() {
    Marginal logs =
        new Marginal(0, 0, Math.exp(1), Math.exp(3), Math.exp(5), 0, 16, 9, 1)
            .logged(new double[] {Math.exp(1), Math.exp(3), Math.exp(5)});
    assertThat(
            Marginal.logColumns(row -> logs).values().stream()
                .mapToDouble(column -> column.applyAsDouble(0))
                .toArray())
        .containsExactly(new double[] {3, 2, 1, 5}, within(1e-12));
    assertThat(logs.mcse()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aDrawThatIsNotFiniteIsRefused() {
    assertThatThrownBy(() -> new Diagnostics(1, 4, false).of(new double[] {0, 1, 1e300, 2}))
        .hasMessageContaining("not finite");
  }

  /** An autoregression whose draws are nearly stuck, and far off, until it tries harder. */
  private record Sticky(boolean isWilling) implements Model {
    @Override
    public int targets() {
      return 1;
    }

    @Override
    public List<String> parameters() {
      return List.of();
    }

    @Override
    public int warmup() {
      return 0;
    }

    @Override
    public Chain start(Tuning tuning) {
      return new Chain() {
        private double value = 50;
        private double memory = 0.9999;

        @Override
        public void sweep() {
          value = memory * value + Math.sqrt(1 - memory * memory) * tuning.variates().normal();
        }

        @Override
        public void record(double[] draw) {
          draw[0] = value;
        }

        @Override
        public boolean tryHarder() {
          memory = isWilling ? 0 : memory;
          return isWilling;
        }
      };
    }
  }

  @Test
  void aChainThatTriesHarderLeavesItsSlowDrawsBehindAndAnyOtherStopsAtTheCap() {
    ChainPlan plan = new ChainPlan(1, 1000, 10_000, false, 1);
    Posterior willing =
        Posterior.sample(new Sticky(true), plan, RandomSource.L64_X128_MIX.create(1L));
    assertThat(willing.shortfall()).isNull();
    assertThat(willing.targets().get(0).mean())
        .isCloseTo(0, within(4 / Math.sqrt(willing.length())));
    Posterior unwilling =
        Posterior.sample(new Sticky(false), plan, RandomSource.L64_X128_MIX.create(1L));
    assertThat(unwilling.shortfall()).contains("not converged after 10000 draws");
  }
}
