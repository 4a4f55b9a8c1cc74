package org.saelab.estimators.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each distribution is checked by the Kolmogorov-Smirnov test at 0.1%. */
class VariatesTest {
  private static final int DRAWS = 10_000;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
  private final Variates variates = new Variates(random);

  private static void assertFollows(Supplier<Double> sampler, DoubleUnaryOperator distribution) {
    double[] sorted = DoubleStream.generate(sampler::get).limit(DRAWS).sorted().toArray();
    double distance = 0;
    for (int i = 0; i < DRAWS; i++) {
      distance =
          Math.max(distance, Math.abs(distribution.applyAsDouble(sorted[i]) - (i + 0.5) / DRAWS));
    }
    assertThat(distance).isLessThan(1.95 / Math.sqrt(DRAWS));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 30})
  void studentVariatesFollowTheirDistribution(double degrees) {
    assertFollows(
        () -> variates.student(degrees), TDistribution.of(degrees)::cumulativeProbability);
  }

  /** A = ((2, 1), (1, 3)) and b = (4, 7) have mean (1, 2), and x₁ − x₂ has variance 7 / 5. */
  @Test
  void aGaussianHasTheMeanAndCovarianceOfItsPrecision() {
    assertFollows(
        () -> {
          double[] x = {4, 7};
          variates.gaussian(new double[] {2, 1, 1, 3}, 2, x);
          return x[0] - x[1];
        },
        NormalDistribution.of(-1, Math.sqrt(1.4))::cumulativeProbability);
  }

  /** For any a, a'Wa / a'S⁻¹a is χ² with the Wishart's degrees; here a = (1, −1). */
  @Test
  void aWishartsQuadraticFormIsChiSquare() {
    Wishart wishart = new Wishart(2);
    double[] w = new double[4];
    assertFollows(
        () -> {
          wishart.draw(4, new double[] {2, 1, 1, 3}, w, variates);
          return (w[0] - w[1] - w[2] + w[3]) / 1.4;
        },
        ChiSquaredDistribution.of(4)::cumulativeProbability);
  }

  /** A draw from the prior, updated on data simulated from it, is again a draw from the prior. */
  @Test
  void theHalfStudentUpdateKeepsItsPrior() {
    TDistribution student = TDistribution.of(3);
    assertFollows(
        () -> {
          double sd = 2.5 * Math.abs(variates.student(3));
          return variates.halfStudentSd(sd, 2.5, 2, sd * sd * 2 * variates.exponential());
        },
        sd -> 2 * student.cumulativeProbability(sd / 2.5) - 1);
  }

  @Test
  void theMetropolisRuleRefusesNaN() {
    assertThat(variates.accepts(Double.NaN)).isFalse();
    assertThat(variates.accepts(0)).isTrue();
  }

  @Test
  void aStepIsUniformOnTwoBoxesAwayFromZero() {
    assertFollows(
        variates::step, x -> 0.5 + Math.signum(x) * Math.max(0, Math.abs(x) - 0.5) / 1.86);
  }

  /** A chain on N(3, 0.1²), whose steps start far too long. */
  private record Walk(boolean leaps) implements Model {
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
      return 500;
    }

    @Override
    public Chain start(Tuning tuning) {
      Leap leap = new Leap(tuning, 5);
      Tuning.Step step = tuning.step(5);
      return new Chain() {
        private double x;

        @Override
        public void sweep() {
          double to = x + (leaps ? leap.propose(x) : step.propose());
          double logRatio = 50 * ((x - 3) * (x - 3) - (to - 3) * (to - 3));
          x = (leaps ? leap.accepts(logRatio) : step.accepts(logRatio)) ? to : x;
        }

        @Override
        public void record(double[] draw) {
          draw[0] = x;
        }
      };
    }
  }

  /** A wrong mean or spread leaves the draws valid, and shows only in how well they mix. */
  @Test
  void leapsMixBetterThanATunedWalk() {
    ChainPlan plan = new ChainPlan(4, 2000, 0, false, 1);
    double walking = Posterior.sample(new Walk(false), plan, random).targets().get(0).essBulk();
    double leaping = Posterior.sample(new Walk(true), plan, random).targets().get(0).essBulk();
    assertThat(walking).isGreaterThan(8000 / 5.0);
    assertThat(leaping).isGreaterThan(1.3 * walking);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tunedMovesGiveNearlyIndependentDrawsEveryTwentySweeps(boolean leaps) {
    Walk walk = new Walk(leaps);
    Chain chain = Tuning.warmed(walk, walk.warmup(), random);
    double[] draw = new double[1];
    assertFollows(
        () -> {
          for (int sweep = 0; sweep < 20; sweep++) {
            chain.sweep();
          }
          chain.record(draw);
          return (draw[0] - 3) / 0.1;
        },
        NORMAL::cumulativeProbability);
  }
}
