package org.saelab.estimators.area.proportion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.Seeds;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.PlainEblup;

class LogitsTest {
  private static Proportions of(double[] shares, double size, Map<String, double[]> covariates) {
    int rows = shares.length;
    return new Proportions(
        shares,
        ArrayMaths.filled(rows, size),
        ArrayMaths.filled(rows, Double.NaN),
        DesignMatrix.of(rows, true, covariates));
  }

  private static Estimates eblup(AreaData logits) {
    return new PlainEblup(logits, Eblup.Method.REML, PlainEblup.Adjustment.AT_ZERO).estimates();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "-3, 0.4", "2, 1", "-12, 2", "1, 9"})
  void momentsAgreeWithAFineSum(double logit, double sd) {
    double mean = 0;
    double square = 0;
    for (double z = -12; z < 12; z += 0.01) {
      double weight = 0.01 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      double share = 1 / (1 + Math.exp(-logit - sd * z));
      mean += weight * share;
      square += weight * share * share;
    }
    LogitNormal ours = LogitNormal.of(logit, sd);
    assertThat(ours.mean()).isCloseTo(mean, withinPercentage(1e-3));
    assertThat(ours.variance()).isCloseTo(square - mean * mean, withinPercentage(1e-2));
    assertThat(ours.slope()).isCloseTo(mean - square, withinPercentage(1e-3));
  }

  @Test
  void largeSamplesGiveTheDeltaMethod() {
    Proportions data = of(new double[] {0.02, 0.1, 0.3, 0.5, 0.9}, 1e7, Map.of());
    AreaData delta = Logits.byDeltaMethod(data, false);
    AreaData working = Logits.working(data);
    assertThat(working.estimates()).containsExactly(delta.estimates(), within(1e-5));
    assertThat(working.variances()).containsExactly(delta.variances(), within(1e-9));
  }

  @Test
  void classWithNoEventsKeepsAFiniteLogit() {
    double[] shares = ArrayMaths.tabulate(30, i -> i < 10 ? 0 : (1 + i % 4) / 20.0);
    double[] inClass = ArrayMaths.tabulate(30, i -> i < 10 ? 1 : 0);
    Estimates logits = eblup(Logits.working(of(shares, 20, Map.of("class", inClass))));
    // No event in 200 units bounds the rate near 3 / 200.
    assertThat(LogitNormal.share(logits.column(Estimates.UPPER)[0])).isBetween(0.005, 0.04);
  }

  /** A domain has 1.3 events on average, and a third have none. */
  @Test
  void rareRatesAreUnbiasedAndCovered() {
    UniformRandomProvider random = Seeds.stream(1, "", 1, "rare");
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    int domains = 100;
    int replicates = 100;
    double ofTruths = 0;
    double ofEstimates = 0;
    double covered = 0;
    for (int replicate = 0; replicate < replicates; replicate++) {
      double[] truths = ArrayMaths.tabulate(domains, i -> -3.9 + 0.8 * normal.sample());
      double[] shares =
          ArrayMaths.tabulate(
              domains,
              i -> random.doubles(50).filter(u -> u < LogitNormal.share(truths[i])).count() / 50.0);
      Estimates logits = eblup(Logits.working(of(shares, 50, Map.of())));
      for (int i = 0; i < domains; i++) {
        double sd = logits.column(Estimates.SD)[i];
        ofTruths += LogitNormal.share(truths[i]);
        ofEstimates += LogitNormal.of(logits.values()[i], sd).mean();
        covered += Math.abs(logits.values()[i] - truths[i]) < Estimates.NORMAL_POINT * sd ? 1 : 0;
      }
    }
    // 13,000 events give the level an error of 0.9%. The coverage's is about 0.005.
    assertThat(ofEstimates / ofTruths).isCloseTo(1, within(0.035));
    assertThat(covered / domains / replicates).isBetween(0.92, 0.97);
  }
}
