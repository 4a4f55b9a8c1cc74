package org.saelab.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Variates;

/**
 * Simulation-based calibration (Talts et al. 2018): the rank of a value from the prior among the
 * posterior's draws is uniform. A simulator may refuse data, by returning null, on the data alone.
 */
public final class Calibration {
  private static final int BINS = 8;

  /** A model with its data, and the true values of some targets and parameters. */
  public record Case(Model model, Map<String, Double> truth) {}

  private Calibration() {}

  /** Targets are named by their numbers. The false-alarm rate of each call is 0.2%. */
  public static void check(int simulations, int draws, Function<Variates, Case> simulator) {
    Map<String, int[]> counts = new ConcurrentHashMap<>();
    IntStream.range(0, simulations)
        .parallel()
        .forEach(
            seed -> {
              UniformRandomProvider random = RandomSource.L64_X128_MIX.create((long) seed);
              Variates variates = new Variates(random);
              Case one =
                  Stream.generate(() -> simulator.apply(variates))
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElseThrow();
              Posterior posterior =
                  Posterior.sample(one.model(), new ChainPlan(1, draws, 0, false, 1), random);
              one.truth()
                  .forEach(
                      (name, value) -> {
                        assertThat(name.matches("\\d+") || one.model().parameters().contains(name))
                            .as(name)
                            .isTrue();
                        int column =
                            name.matches("\\d+")
                                ? Integer.parseInt(name)
                                : one.model().targets() + one.model().parameters().indexOf(name);
                        long rank =
                            Arrays.stream(posterior.draws(column))
                                .filter(draw -> draw < value)
                                .count();
                        synchronized (counts) {
                          counts
                              .computeIfAbsent(name, unused -> new int[BINS])[
                              (int) (rank * BINS / (draws + 1))]++;
                        }
                      });
            });
    double limit =
        ChiSquaredDistribution.of(BINS - 1).inverseSurvivalProbability(0.002 / counts.size());
    double expected = (double) simulations / BINS;
    counts.forEach(
        (name, bins) ->
            assertThat(
                    Arrays.stream(bins)
                        .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                        .sum())
                .as(name + Arrays.toString(bins))
                .isLessThan(limit));
  }
}
