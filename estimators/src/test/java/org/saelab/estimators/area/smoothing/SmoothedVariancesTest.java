package org.saelab.estimators.area.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.smoothing.SmoothedVariances.Trust;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.estimators.survey.variance.SampleFacts.Kind;
import org.saelab.population.InputException;

class SmoothedVariancesTest {
  private final ContinuousSampler normal =
      ZigguratSampler.NormalizedGaussian.of(RandomSource.L64_X128_MIX.create(1L));

  private record Survey(AreaData data, SampleFacts facts) {
    SmoothedVariances smoothed(Trust trust) {
      return SmoothedVariances.of(data, facts, trust, true);
    }

    double medianWeight() {
      return StatUtils.percentile(smoothed(Trust.EVIDENCE).ownWeights(), 50);
    }
  }

  private static Survey survey(double[] y, double[] v, double[] n, Kind kind) {
    return new Survey(
        AreaData.of(y, v, DesignMatrix.of(y.length, true, Map.of())),
        SampleFacts.ofSizes(n).as(kind));
  }

  /** Each domain's mean and its variance s² / n, from units that are drawn for it. */
  private static Survey means(int domains, IntUnaryOperator size, IntToDoubleFunction unit) {
    double[] y = new double[domains];
    double[] v = new double[domains];
    double[] n = new double[domains];
    for (int d = 0; d < domains; d++) {
      double[] units = new double[size.applyAsInt(d)];
      for (int j = 0; j < units.length; j++) {
        units[j] = unit.applyAsDouble(d);
      }
      n[d] = units.length;
      y[d] = StatUtils.mean(units);
      v[d] = units.length < 2 ? Double.NaN : StatUtils.variance(units) / units.length;
    }
    return survey(y, v, n, Kind.MEAN);
  }

  @Test
  void variancesThatFollowTheFunctionExactlyStayAsTheyAre() {
    double[] n = {2, 3, 5, 8, 13, 21, 1};
    double[] v = {6, 4, 2.4, 1.5, 12.0 / 13, 12.0 / 21, Double.NaN};
    double[] smoothed =
        survey(new double[] {4, 8, 3, 9, 5, 7, 6}, v, n, Kind.MEAN)
            .smoothed(Trust.EVIDENCE)
            .variances();
    assertThat(smoothed)
        .containsExactly(Arrays.stream(n).map(size -> 12 / size).toArray(), within(1e-9));
  }

  /** Some 7,000 degrees of freedom give the level to 2%, and its ends to about 4%. */
  @Test
  void normalUnitsOfOneVarianceArePooled() {
    Survey survey = means(1000, d -> 1 + d % 15, d -> 2 * normal.sample());
    double[] smoothed = survey.smoothed(Trust.EVIDENCE).variances();
    for (int d = 0; d < 15; d++) {
      assertThat(smoothed[d]).isCloseTo(4.0 / (1 + d), withinPercentage(20));
    }
  }

  /** The logs of the true variances have a variance of 1, so w = 1 / (1 + 2 / 19) = 0.90. */
  @Test
  void variancesThatTrulyDifferKeepTheirWeight() {
    double[] sds = normal.samples(500).map(z -> Math.exp(z / 2)).toArray();
    assertThat(means(500, d -> 20, d -> sds[d] * normal.sample()).medianWeight())
        .isCloseTo(0.90, within(0.03));
  }

  @Test
  void variancesOfSkewedUnitsAreNotBelievedUntilTheSamplesAreLarge() {
    assertThat(means(200, d -> 20, d -> Math.exp(normal.sample())).medianWeight()).isLessThan(0.05);
    assertThat(means(50, d -> 1000, d -> Math.exp(normal.sample())).medianWeight())
        .isGreaterThan(0.95);
  }

  /** The pooled rate has a relative error of 3%, and so has the variance. */
  @Test
  void ratesOfZeroGetTheBinomialVariance() {
    Survey means = means(1000, d -> 20, d -> normal.sample() < -1.6449 ? 1 : 0);
    Survey rates = new Survey(means.data(), means.facts().as(Kind.PROPORTION));
    assertThat(rates.data().estimates()).contains(0.0);
    double[] smoothed = rates.smoothed(Trust.EVIDENCE).variances();
    for (int d = 0; d < smoothed.length; d++) {
      if (rates.data().estimates()[d] == 0) {
        assertThat(smoothed[d]).isCloseTo(0.05 * 0.95 / 20, withinPercentage(12));
      }
    }
  }

  @Test
  void smoothingFollowsTheUnitOfTheData() {
    Survey survey = means(40, d -> 2 + d, d -> Math.exp(normal.sample()));
    AreaData scaled =
        survey
            .data()
            .withEstimates(Arrays.stream(survey.data().estimates()).map(y -> 7 + 1e6 * y).toArray())
            .withVariances(Arrays.stream(survey.data().variances()).map(v -> 1e12 * v).toArray());
    double[] large = new Survey(scaled, survey.facts()).smoothed(Trust.EVIDENCE).variances();
    assertThat(Arrays.stream(large).map(v -> v / 1e12).toArray())
        .containsExactly(survey.smoothed(Trust.EVIDENCE).variances(), within(1e-8));
  }

  @Test
  void totalsOfUnequalDomainsAreNotPooledAsMeans() {
    Survey means = means(100, d -> 10, d -> 10 + normal.sample());
    double[] units = new double[100];
    double[] y = new double[100];
    double[] v = new double[100];
    for (int d = 0; d < 100; d++) {
      units[d] = 20 * Math.pow(1.05, d);
      y[d] = units[d] * means.data().estimates()[d];
      v[d] = units[d] * units[d] * means.data().variances()[d];
    }
    SmoothedVariances smoothed =
        survey(y, v, means.facts().sizes(), Kind.UNKNOWN).smoothed(Trust.NONE);
    assertThat(smoothed.wantsLogs()).isTrue();
    for (int d = 0; d < 100; d++) {
      assertThat(smoothed.variances()[d]).isCloseTo(units[d] * units[d] / 10, withinPercentage(40));
    }
  }

  @Test
  void tooFewVariancesAreRefused() {
    Survey survey = means(10, d -> d < 2 ? 5 : 1, d -> normal.sample());
    assertThatThrownBy(() -> survey.smoothed(Trust.EVIDENCE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too few usable variances", "2 of the 10", "variances=given");
  }
}
