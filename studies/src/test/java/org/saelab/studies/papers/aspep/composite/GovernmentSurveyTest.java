package org.saelab.studies.papers.aspep.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.composite.Shrinkage;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.Government;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.population.census.GovernmentType;
import org.saelab.sampling.Design;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.studies.papers.aspep.design.CutoffDesign;
import org.saelab.studies.papers.aspep.totals.HalfSampleVariance;
import org.saelab.studies.papers.aspep.totals.TotalVariance;

/**
 * Two states, each a stratum of 21 governments with two functions. Within a state, units 0 to 9 are
 * large, 10 to 19 small, and 20 is a certainty. The sample is the even units.
 */
class GovernmentSurveyTest {
  private static final int UNITS = 21;
  private static final int WIDTH = ClusterRows.WIDTH;
  private static final int CELLS = 4 * WIDTH;

  /** A weighted least-squares line through one state's sampled units in a range. */
  private record Line(double slope, double slopeVariance, double total) {}

  private static double weight(int unit) {
    return 1.5 + unit % UNITS / 20.0;
  }

  /** Small units grow by an extra factor, so their slope differs. */
  private static GovernmentCensus census(double extraGrowth) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    ClusterRows.Builder earlier = new ClusterRows.Builder();
    ClusterRows.Builder later = new ClusterRows.Builder();
    List<Government> governments = new ArrayList<>();
    for (int unit = 0; unit < 2 * UNITS; unit++) {
      governments.add(new Government("g" + unit, unit / UNITS, GovernmentType.COUNTY, false, 0));
      double growth = 1.1 + (isSmall(unit) ? extraGrowth : 0);
      for (int function = 0; function < 2; function++) {
        double[] x = random.doubles(WIDTH, 10, 100).toArray();
        int domain = 2 * (unit / UNITS) + function;
        earlier.add(unit, domain, x);
        later.add(
            unit,
            domain,
            Arrays.stream(x).map(value -> growth * value + 20 * random.nextDouble()).toArray());
      }
    }
    return new GovernmentCensus(
        List.of("a", "b"),
        List.of("f", "g"),
        governments,
        earlier.build(2 * UNITS, 4),
        later.build(2 * UNITS, 4));
  }

  private static boolean isSmall(int unit) {
    return unit % UNITS / 10 == 1;
  }

  private static CutoffDesign design() {
    Design evenUnits =
        (random, selection) ->
            IntStream.range(0, 10).forEach(k -> selection.add(2 * k, weight(2 * k)));
    List<Stratum> strata = new ArrayList<>();
    for (int first = 0; first < 2 * UNITS; first += UNITS) {
      strata.add(
          Stratum.of(
              "h",
              new int[] {first + 20},
              IntStream.range(first, first + 20).toArray(),
              evenUnits));
    }
    boolean[] small = new boolean[2 * UNITS];
    for (int unit = 0; unit < small.length; unit++) {
      small[unit] = isSmall(unit);
    }
    return new CutoffDesign(new StratifiedDesign(strata), small);
  }

  private static GovernmentSurvey.Observed observe(GovernmentSurvey survey, boolean withVariances) {
    return survey.observe(List.of(design().stratified().draw(() -> 0)), withVariances).get(0);
  }

  private static GovernmentSurvey.Observed observe(GovernmentCensus census) {
    return observe(GovernmentSurvey.of(census, design(), TotalVariance.Form.DESIGN), true);
  }

  private static Line line(GovernmentCensus census, int variable, int from, int to) {
    double[] x = census.earlier().unitTotals();
    double[] y = census.later().unitTotals();
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    for (int unit = from; unit < to; unit += 2) {
      weights += weight(unit);
      sumX += weight(unit) * x[unit * WIDTH + variable];
      sumY += weight(unit) * y[unit * WIDTH + variable];
    }
    double spread = 0;
    double product = 0;
    for (int unit = from; unit < to; unit += 2) {
      double dx = x[unit * WIDTH + variable] - sumX / weights;
      spread += weight(unit) * dx * dx;
      product += weight(unit) * dx * y[unit * WIDTH + variable];
    }
    double slope = product / spread;
    double variance = 0;
    double total = 0;
    for (int unit = from; unit < to; unit++) {
      double dx = x[unit * WIDTH + variable] - sumX / weights;
      double fitted = sumY / weights + slope * dx;
      total += fitted;
      if ((unit - from) % 2 == 0) {
        variance += Math.pow(weight(unit) * dx * (y[unit * WIDTH + variable] - fitted) / spread, 2);
      }
    }
    return new Line(slope, variance, total);
  }

  @Test
  void syntheticSharesOutRegressionsThatArePooledUnlessTheirSlopesDiffer() {
    Set<Boolean> decisions = new HashSet<>();
    for (double extraGrowth : new double[] {0, 0.1, 0.2, 0.4}) {
      GovernmentCensus census = census(extraGrowth);
      GovernmentSurvey.Observed data = observe(census);
      double[] previous = census.earlier().cellTotals();
      assertThat(data.previous()).isEqualTo(previous);
      for (int cell = 0; cell < CELLS; cell++) {
        int v = cell % WIDTH;
        int first = cell / (2 * WIDTH) * UNITS;
        Line large = line(census, v, first, first + 10);
        Line small = line(census, v, first + 10, first + 20);
        boolean apart =
            Math.abs(large.slope - small.slope)
                > 1.96 * Math.sqrt(large.slopeVariance + small.slopeVariance);
        decisions.add(apart);
        double sampled =
            apart ? large.total + small.total : line(census, v, first, first + 20).total;
        double certain = census.later().unitTotals()[(first + 20) * WIDTH + v];
        double share = previous[cell] / (previous[cell] + previous[otherFunction(cell)]);
        assertThat(data.synthetic()[cell])
            .isCloseTo(share * (sampled + certain), withinPercentage(1e-9));
      }
    }
    assertThat(decisions).containsExactlyInAnyOrder(true, false);
  }

  private static int otherFunction(int cell) {
    return cell / WIDTH % 2 == 0 ? cell + WIDTH : cell - WIDTH;
  }

  @Test
  void aRegressionFallsBackToASlopeOfOneAndThenToTheOldTotal() {
    // x = (0, 1, 2) with y = (1, 4, 7); then x = (2, 2, 2) with the same y.
    assertThat(new WeightedRegression(3, 3, 12, 5, 18, 2).total(10, 25)).isEqualTo(40 + 15);
    assertThat(new WeightedRegression(3, 3, 12, 5, 18, 3).total(10, 25)).isEqualTo(40 + 3 * 15);
    assertThat(new WeightedRegression(3, 6, 12, 12, 24, 3).total(10, 25)).isEqualTo(40 + 5);
    assertThat(new WeightedRegression(3, 6e3, 12, 12e6 + 1e-7, 24e3, 3).slope()).isEqualTo(1);
    assertThat(new WeightedRegression(0, 0, 0, 0, 0, 0).total(10, 25)).isEqualTo(25);
  }

  @Test
  void variancesAskedForLaterAreTheSameAndHalfSamplesReplaceThem() {
    GovernmentCensus census = census(0);
    assertThat(
            observe(GovernmentSurvey.of(census, design(), TotalVariance.Form.DESIGN), false)
                .variances())
        .isEqualTo(observe(census).variances());
    GovernmentSurvey.Observed halves =
        observe(GovernmentSurvey.withHalfSamples(census, design()), true);
    assertThat(halves.variances())
        .isEqualTo(new HalfSampleVariance(census.later()).estimate(halves.sample()))
        .isNotEqualTo(observe(census).variances());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void jamesSteinHasOneWeightForEachStateAndVariable(double negativeWeight) {
    GovernmentSurvey.Observed data = observe(census(0));
    Estimates estimates = new JamesSteinComposite(negativeWeight).estimate(data, () -> 0);
    double[] direct = data.direct();
    double[] synthetic = data.synthetic();
    double[] negative = estimates.column(JamesSteinComposite.NEGATIVE_WEIGHT);
    for (int cell = 0; cell < CELLS; cell++) {
      int other = otherFunction(cell);
      double distance =
          Math.pow(direct[cell] - synthetic[cell], 2)
              + Math.pow(direct[other] - synthetic[other], 2);
      double phi = 1 - (data.variances()[cell] + data.variances()[other]) / distance;
      double weight = phi < 0 ? negativeWeight : phi;
      assertThat(negative[cell]).isEqualTo(phi < 0 ? 1 : 0);
      assertThat(estimates.values()[cell])
          .isCloseTo(weight * direct[cell] + (1 - weight) * synthetic[cell], within(1e-9));
    }
    assertThat(negative).contains(0, 1);
  }

  @Test
  void theOptimalCompositeWeighsEachPartByTheOthersError() {
    GovernmentSurvey.Observed data = observe(census(0));
    double[] directMse = new double[CELLS];
    double[] syntheticMse = new double[CELLS];
    directMse[0] = 2;
    syntheticMse[0] = 6;
    double[] expected = data.direct().clone();
    expected[0] = 0.75 * data.direct()[0] + 0.25 * data.synthetic()[0];
    double[] shrinkage = Shrinkage.byMse(directMse, syntheticMse);
    assertThat(OptimalComposite.composite(data, shrinkage).values())
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void onlyAnEstimateBelowTheRawSumOrMissingBecomesTheDirectOne() {
    GovernmentSurvey.Observed data = observe(census(0));
    double[] preliminary = data.raw().clone();
    preliminary[0] = Math.nextDown(preliminary[0]);
    preliminary[1] = Double.NaN;
    double[] expected = data.raw().clone();
    System.arraycopy(data.direct(), 0, expected, 0, 2);
    assertThat(
            new LessThanRawAdjustment((sample, random) -> Estimates.of(preliminary), false)
                .estimate(data, () -> 0)
                .values())
        .isEqualTo(expected);
    assertThat(preliminary[1]).as("the preliminary estimate is left alone").isNaN();
  }
}
