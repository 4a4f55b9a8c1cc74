package org.saelab.estimators.unit.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.Resampling;

/** The default EBP against populations whose truth is known. */
class BestPredictorTest {
  private static final int[][] NO_REGIONS = new int[0][];

  private static Resampling bootstrap(int replicates, long seed, int threads) {
    return new Resampling(replicates, seed, threads, share -> {});
  }

  /** Returns a χ² variate on 6 degrees of freedom, standardised. */
  private static double skewed(Random random) {
    double gamma = -Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble());
    return (gamma - 3) / Math.sqrt(3);
  }

  private static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  private static int covers(Estimates estimates, int row, double truth) {
    return estimates.column(Estimates.LOWER)[row] <= truth
            && truth <= estimates.column(Estimates.UPPER)[row]
        ? 1
        : 0;
  }

  /** With 30,000 sampled units, the nation's headcount has a standard error of 0.002. */
  @ParameterizedTest
  @CsvSource({"-1, 0, true", "1, 0, true", "0, 8, false", "0, -8, false"})
  void headcountIsUnbiasedWhereTheLogIsWrong(int skew, double floor, boolean isMixed) {
    SimulatedCountry country =
        new SimulatedCountry(
            new Random(1), 1500, 0, r -> skew == 0 ? r.nextGaussian() : skew * skewed(r));
    Arrays.setAll(country.y, i -> country.y[i] + floor);
    List<Statistic> statistics =
        List.of(
            Statistic.of("low", Statistic.Kind.HEADCOUNT, 10 + floor),
            Statistic.of("high", Statistic.Kind.HEADCOUNT, 18 + floor));
    BestPredictor predictor = country.predictor(statistics, 1);
    assertThat(predictor.model().form().isMixed()).isEqualTo(isMixed);
    assertThat(predictor.model().form().transformation().shift()).isCloseTo(-floor, within(0.5));
    double[] values =
        predictor
            .predict(country.census(false), NO_REGIONS, bootstrap(0, 1, 1), false)
            .domains()
            .values();
    for (int k = 0; k < 2; k++) {
      double sum = 0;
      for (int d = 0; d < country.domains; d++) {
        sum += values[2 * d + k];
      }
      assertThat(sum / country.domains)
          .isCloseTo(country.truth(statistics.get(k), 0, country.domains), within(0.007));
    }
  }

  /**
   * A third of the units are drawn. For the census EBP the poor have twice the others' chance,
   * which bends the sample's residuals. For the linked one the odds fall smoothly with y, which
   * moves the unsampled units too. The estimate has a standard error of 0.003.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void weightsUndoADesignThatFavoursThePoor(boolean isLinked) {
    Random random = new Random(8);
    SimulatedCountry country = new SimulatedCountry(random, 800, 0, Random::nextGaussian);
    double[] chances =
        Arrays.stream(country.y).map(y -> isLinked ? 10 / (10 + y) : y < 14 ? 0.5 : 0.25).toArray();
    int[] units =
        IntStream.range(0, chances.length).filter(i -> random.nextDouble() < chances[i]).toArray();
    double[] weights = Arrays.stream(units).mapToDouble(i -> 1 / chances[i]).toArray();
    List<Statistic> headcount = SimulatedCountry.statistics("headcount");
    Estimates estimates =
        country
            .predictor(units, weights, headcount, 1)
            .predict(
                country.census(false, isLinked ? units : new int[0]),
                NO_REGIONS,
                bootstrap(0, 1, 1),
                false)
            .domains();
    assertThat(StatUtils.mean(estimates.values()))
        .isCloseTo(country.truth(headcount.get(0), 0, country.domains), within(0.01));
  }

  /** Two tests at 1% reject in 4 of 200 samples, and in over 11 once in a thousand times. */
  @ParameterizedTest
  @ValueSource(ints = {3, 15})
  void logIsKeptWhereItIsRight(int domains) {
    Random random = new Random(2);
    int rejections = 0;
    for (int sample = 0; sample < 200; sample++) {
      ModelForm form =
          new SimulatedCountry(random, domains, 0, Random::nextGaussian)
              .predictor(List.of(), 1)
              .model()
              .form();
      rejections += form.isMixed() || form.transformation().shift() != 0 ? 1 : 0;
    }
    assertThat(rejections).isLessThanOrEqualTo(11);
  }

  /** The mean of 4,000 sampled y has a relative standard error of 2% at most. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.4})
  void zerosLeaveTheMeanRight(double share) {
    Random random = new Random(3);
    SimulatedCountry country = new SimulatedCountry(random, 200, 0, Random::nextGaussian);
    Arrays.setAll(country.y, i -> random.nextDouble() < share ? 0 : country.y[i]);
    List<Statistic> statistics = SimulatedCountry.statistics("mean");
    Estimates means =
        country
            .predictor(statistics, 1)
            .predict(country.census(false), NO_REGIONS, bootstrap(0, 1, 1), false)
            .domains();
    assertThat(StatUtils.mean(means.values()) / StatUtils.mean(country.y))
        .isCloseTo(1, within(0.06));
  }

  /** A script that computes an additive statistic gets it by draws, and not by its closed form. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void closedFormsAgreeWithDrawsUnderVillagesAndAMixture(boolean namesVillages) {
    SimulatedCountry country = new SimulatedCountry(new Random(4), 30, 0.4, r -> -skewed(r));
    for (Statistic closed : SimulatedCountry.statistics("mean", "headcount", "poverty_gap")) {
      Statistic drawn =
          new Statistic("own", Statistic.Kind.OWN, 0, (y, weights) -> closed.ofPopulations(y));
      BestPredictor predictor = country.predictor(List.of(closed, drawn), 300);
      assertThat(predictor.model().form().isMixed()).isTrue();
      double[] values =
          predictor
              .predict(country.census(namesVillages), NO_REGIONS, bootstrap(0, 1, 1), false)
              .domains()
              .values();
      double[] gaps = new double[country.domains];
      Arrays.setAll(gaps, d -> values[2 * d + 1] - values[2 * d]);
      assertThat(StatUtils.mean(gaps))
          .isCloseTo(0, within(4 * Math.sqrt(StatUtils.variance(gaps) / gaps.length)));
      assertThat(Math.sqrt(StatUtils.variance(gaps))).isLessThan(0.04 * values[0]);
    }
  }

  /**
   * Each share has a standard error of about 0.01 for the 800 domains, and 0.02 for the 160
   * regions. Thirty replicates cost about 0.015 of coverage.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void intervalsCoverDomainsAndRegionsUnderVillageEffects(boolean namesVillages) {
    List<Statistic> statistics = SimulatedCountry.statistics("mean", "headcount", "gini", "q10");
    int[][] regions = {range(0, 4), range(4, 8), range(8, 20), range(0, 20)};
    int samples = 40;
    int[] inDomains = new int[4];
    int[] inRegions = new int[4];
    Random random = new Random(5);
    for (int sample = 0; sample < samples; sample++) {
      SimulatedCountry country = new SimulatedCountry(random, 20, 0.3, Random::nextGaussian);
      BestPredictor.Result result =
          country
              .predictor(statistics, 8)
              .predict(country.census(namesVillages), regions, bootstrap(30, sample, 1), false);
      assertThat(StatUtils.min(result.domains().column(Estimates.LOWER))).isNotNegative();
      for (int k = 0; k < 4; k++) {
        Statistic statistic = statistics.get(k);
        for (int d = 0; d < country.domains; d++) {
          inDomains[k] += covers(result.domains(), 4 * d + k, country.truth(statistic, d, d + 1));
        }
        for (int g = 0; g < regions.length; g++) {
          double truth = country.truth(statistic, regions[g][0], regions[g][0] + regions[g].length);
          inRegions[k] += covers(result.regions(), 4 * g + k, truth);
        }
      }
    }
    for (int k = 0; k < 4; k++) {
      assertThat(inDomains[k] / (20.0 * samples)).isBetween(0.90, 0.98);
      if (!statistics.get(k).isAdditive()) {
        assertThat(inRegions[k] / (4.0 * samples)).isBetween(0.87, 0.995);
      }
    }
  }

  @Test
  void regionsChangeNoDomainAndDoNotDependOnThreads() {
    SimulatedCountry country = new SimulatedCountry(new Random(6), 20, 0.3, Random::nextGaussian);
    BestPredictor predictor = country.predictor(SimulatedCountry.statistics("gini", "q50"), 30);
    List<CensusDomain> census = country.census(true);
    int[][] regions = {{7}, {0, 19, 3}, range(0, 20)};
    BestPredictor.Result one = predictor.predict(census, regions, bootstrap(20, 1, 1), true);
    BestPredictor.Result three = predictor.predict(census, regions, bootstrap(20, 1, 3), true);
    Estimates alone = predictor.predict(census, NO_REGIONS, bootstrap(20, 1, 2), false).domains();
    assertThat(three.regions()).usingRecursiveComparison().isEqualTo(one.regions());
    assertThat(three.domains()).usingRecursiveComparison().isEqualTo(alone);
    assertThat(one.regions().values()).startsWith(alone.values()[14], alone.values()[15]);
  }

  @Test
  void jointErrorsAreTheReplicatesBehindTheMse() {
    SimulatedCountry country = new SimulatedCountry(new Random(7), 10, 0, Random::nextGaussian);
    BestPredictor.Result result =
        country
            .predictor(SimulatedCountry.statistics("mean", "headcount"), 1)
            .predict(country.census(false), NO_REGIONS, bootstrap(25, 1, 2), true);
    JointErrors errors = Objects.requireNonNull(result.errors());
    double[] sds = new double[20];
    for (int b = 0; b < errors.mostDraws(); b++) {
      double[] draw = errors.draw(b, RandomSource.SPLIT_MIX_64.create(1L));
      Arrays.setAll(sds, row -> Math.hypot(sds[row], draw[row] / 5));
    }
    assertThat(sds).containsExactly(result.domains().column(Estimates.SD), within(1e-5));
  }
}
