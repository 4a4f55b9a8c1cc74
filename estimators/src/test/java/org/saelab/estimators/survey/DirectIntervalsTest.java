package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.sampling.replicate.Clusters;

class DirectIntervalsTest {
  private static final Statistic MEAN = Statistic.of("mean", Statistic.Kind.MEAN, 0);

  /** How a sample's units fall into domains. */
  enum Domains {
    STRATA,
    OF_PSUS,
    OF_UNITS
  }

  /**
   * A sample with replacement from an endless population, all of whose domains have one mean.
   *
   * @param spread the sd of the PSUs' log weights
   * @param rate the mean of a y that is 0 or 1; or 0 for a normal y
   */
  record Situation(
      Domains kind, int domains, int strata, int psus, int take, double spread, double rate) {
    DirectEstimates draw(UniformRandomProvider random) {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double threshold =
          rate > 0
              ? NormalDistribution.of(0, Math.sqrt(1.25)).inverseCumulativeProbability(rate)
              : 0;
      int count = strata * psus * take;
      int[] domainOfUnit = new int[count];
      double[] weights = new double[count];
      double[] y = new double[count];
      for (int psu = 0; psu < strata * psus; psu++) {
        int domain = kind == Domains.STRATA ? psu / psus : random.nextInt(domains);
        double weight = 50 * Math.exp(spread * normal.sample());
        double effect = 0.5 * normal.sample();
        for (int unit = psu * take; unit < (psu + 1) * take; unit++) {
          domainOfUnit[unit] = kind == Domains.OF_UNITS ? random.nextInt(domains) : domain;
          weights[unit] = weight;
          double value = effect + normal.sample();
          y[unit] = rate == 0 ? value : value < threshold ? 1 : 0;
        }
      }
      Clusters clusters =
          new Clusters(
              IntStream.range(0, count).map(unit -> unit / take).toArray(),
              IntStream.range(0, count).map(unit -> unit / take / psus).toArray(),
              (h, n) -> 0);
      UnitDesign design = Samples.design(clusters, count, LonePsu.FAIL);
      return new DirectEstimator(
              design.units(domainOfUnit, weights, y).asSource(),
              design.linearisation(),
              new double[0],
              /* isTextbook= */ false)
          .estimate(MEAN, MEAN.sampleKind(rate > 0));
    }
  }

  /**
   * Over 8,000 intervals the coverage has a standard error of .0025. Where the PSUs less the strata
   * understate the degrees of freedom, it is a little above .95.
   */
  @ParameterizedTest
  @CsvSource({
    "STRATA, 40, 40, 2, 1, 0, 0",
    "STRATA, 40, 40, 3, 1, 0.7, 0",
    "STRATA, 40, 40, 10, 1, 0.7, 0",
    "STRATA, 40, 40, 2, 5, 0.3, 0",
    "OF_UNITS, 40, 1, 120, 1, 0, 0",
    "OF_UNITS, 40, 60, 2, 1, 0, 0",
    "OF_UNITS, 40, 60, 2, 1, 0.7, 0",
    "OF_UNITS, 40, 60, 5, 1, 0.7, 0",
    "OF_UNITS, 40, 20, 2, 8, 0.3, 0",
    "OF_PSUS, 40, 20, 5, 5, 0.3, 0",
    "STRATA, 40, 40, 20, 1, 0, 0.05",
    "STRATA, 40, 40, 3, 10, 0, 0.25",
    "OF_UNITS, 40, 20, 40, 1, 0.7, 0.05",
    "OF_PSUS, 40, 20, 4, 10, 0.3, 0.1"
  })
  void intervalsCoverInAllSampledDomains(
      Domains kind, int domains, int strata, int psus, int take, double spread, double rate) {
    Situation situation = new Situation(kind, domains, strata, psus, take, spread, rate);
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    double sampled = 0;
    double covered = 0;
    for (int replicate = 0; replicate < 200; replicate++) {
      DirectEstimates direct = situation.draw(random);
      Estimates intervals = DirectIntervals.of(direct, /* isGap= */ false);
      for (int d = 0; d < direct.values().length; d++) {
        sampled += direct.facts().sizes()[d] > 0 ? 1 : 0;
        covered +=
            intervals.column(Estimates.LOWER)[d] <= rate
                    && rate <= intervals.column(Estimates.UPPER)[d]
                ? 1
                : 0;
      }
    }

    assertThat(covered / sampled).isBetween(0.93, rate > 0 ? 1 : 0.985);
  }

  /** Equal weights make n* = n − 1, and the answers are R's qbeta. */
  @Test
  void aRateHasTheLimitsOfKornAndGraubardEvenWhereItIsZero() {
    double[] variances = {0.25 * 0.75 / 19, Double.NaN};
    SampleFacts facts = SampleFacts.ofSizes(new double[] {20, 20});
    SampleFacts ofRates =
        new SampleFacts(
            SampleFacts.Kind.PROPORTION,
            facts.sizes(),
            facts.kishSizes(),
            facts.degrees(),
            facts.inflations(),
            facts.units(),
            facts.isExact(),
            facts.isSmoothed());

    Estimates found =
        DirectIntervals.of(
            new DirectEstimates(new double[] {0.25, 0}, variances, ofRates, null),
            /* isGap= */ false);

    assertThat(found.column(Estimates.LOWER))
        .containsExactly(new double[] {0.083389422, 0}, within(1e-7));
    assertThat(found.column(Estimates.UPPER))
        .containsExactly(new double[] {0.498225423, 1 - Math.pow(0.025, 1 / 20.0)}, within(1e-7));
  }

  @Test
  void intervalsAreNormalWithoutSizesAndStudentsWithThem() {
    double[] sizes = {Double.NaN, 3};

    Estimates found =
        DirectIntervals.of(
            new DirectEstimates(
                new double[2], new double[] {4, 4}, SampleFacts.ofSizes(sizes), null),
            /* isGap= */ false);

    assertThat(found.column(Estimates.UPPER))
        .containsExactly(new double[] {2 * 1.959964, 2 * 4.302653}, within(1e-5));
  }

  /**
   * Three of a stratum's ten draws are in domain 0, and the whole of a second stratum is domain 2.
   */
  @Test
  void inflationUndoesTheCentringOnADomainsOwnMean() {
    int[] domains = {0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2};
    int[] strata = Arrays.stream(domains).map(domain -> domain / 2).toArray();
    double[] fives = Arrays.stream(domains).mapToDouble(domain -> 5).toArray();
    Units units = Units.withoutDesign(domains, fives, new double[][] {fives}, null).forMeans();

    DomainDesign design =
        Samples.linearised(units, Clusters.ofDraws(strata), LonePsu.FAIL).design();

    assertThat(design.degrees()).containsExactly(2, 6, 1);
    assertThat(design.inflations())
        .containsExactly(new double[] {3 / 2.0 * 0.9, 7 / 6.0 * 0.9, 1}, within(1e-12));
  }

  @Test
  void newtonsLimitIsTheBetaQuantile() {
    for (double trials : new double[] {0.3, 2, 19, 1e3, 1e7}) {
      for (double p : new double[] {1e-6, 0.01, 0.5, 0.99, 1}) {
        double expected =
            BetaDistribution.of(p * trials, (1 - p) * trials + 1)
                .inverseCumulativeProbability(0.025);

        assertThat(DirectIntervals.lowerLimit(p, trials)).isCloseTo(expected, within(1e-10));
      }
    }
  }
}
