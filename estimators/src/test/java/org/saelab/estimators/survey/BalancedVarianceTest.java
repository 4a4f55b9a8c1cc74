package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.sampling.Balance;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.StratifiedPlan;
import org.saelab.sampling.plan.UnitSample;

/** A frame of 600 units in two strata, with certainties, and ten domains that cut across them. */
class BalancedVarianceTest {
  private static final int UNITS = 600;
  private static final int DOMAINS = 10;

  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(random);
  private final double[] sizes =
      ArrayMaths.tabulate(UNITS, k -> k % 200 == 0 ? 50 : 1 + random.nextDouble());
  private final double[][] x = {random.doubles(UNITS).toArray(), random.doubles(UNITS).toArray()};
  private final double[] y = ArrayMaths.tabulate(UNITS, k -> 4 * x[0][k] + normal.sample());
  private final int[] domains = random.ints(UNITS, 0, DOMAINS).toArray();

  private StratifiedPlan plan(DesignKind kind) {
    Balance balance = new Balance(kind, x);
    List<Stratum> strata = new ArrayList<>();
    for (int first : new int[] {0, UNITS / 2}) {
      int[] members = IntStream.range(first, first + UNITS / 2).toArray();
      strata.add(
          Stratum.of(
              "",
              new int[0],
              members,
              kind.of(Indices.pick(sizes, members), balance.of(members).columns(), 50)));
    }
    return new StratifiedPlan(new StratifiedDesign(strata), balance);
  }

  private static UnitDesign design(StagedSample sample) {
    UnitDesign design = UnitDesign.of(sample, LonePsu.FAIL);
    design.useBalance(sample, /* isTextbook= */ false);
    return design;
  }

  private static SurveyEstimates estimate(UnitDesign design, Units units) {
    return design.linearisation().estimate(units.asSource(), Products.variances(1));
  }

  /** An MSE from 1,500 samples has a relative error of 3.7%. Ignoring the design gives over 1.5. */
  @ParameterizedTest
  @EnumSource(names = {"CUBE", "LOCAL_PIVOTAL"})
  void variancesOfTheWholeAndOfSmallDomainsAreNearlyUnbiased(DesignKind kind) {
    StratifiedPlan plan = plan(kind);
    for (int[] ofUnit : List.of(new int[UNITS], domains)) {
      double[] truths = new double[DOMAINS];
      IntStream.range(0, UNITS).forEach(k -> truths[ofUnit[k]] += y[k]);
      double variances = 0;
      double squares = 0;
      for (int i = 0; i < 1500; i++) {
        UnitSample entries = plan.draw(random);
        UnitDesign design = design(plan.staged(entries));
        SurveyEstimates found =
            estimate(design, design.units(entries.of(ofUnit), entries.weights(), entries.of(y)));
        for (int d = 0; d < found.sums().size(); d++) {
          variances += found.covariances()[d][0];
          squares += Math.pow(found.sums().get(d).estimate(0) - truths[d], 2);
        }
      }
      assertThat(variances / squares).isCloseTo(1, within(0.15));
    }
  }

  /** A variance from 20,000 normal draws has a relative error of 1%. */
  @ParameterizedTest
  @EnumSource(names = {"CUBE", "LOCAL_PIVOTAL"})
  void covariancesAndNoiseAgreeWithTheVarianceOfTheWhole(DesignKind kind) {
    StratifiedPlan plan = plan(kind);
    UnitSample entries = plan.draw(random);
    UnitDesign design = design(plan.staged(entries));
    Units units = design.units(entries.of(domains), entries.weights(), entries.of(y));
    double whole = estimate(design, units.withDomains(new int[entries.size()])).covariances()[0][0];
    double[] matrix =
        design.linearisation().betweenDomains(units, IntStream.range(0, DOMAINS).toArray());
    assertThat(Arrays.stream(matrix).sum()).isCloseTo(whole, within(1e-9 * whole));

    double[] z = ArrayMaths.tabulate(entries.size(), k -> units.weights()[k] * units.y()[0][k]);
    DesignNoise noise = new DesignNoise(design);
    double squares = 0;
    for (int i = 0; i < 20_000; i++) {
      squares += Math.pow(ArrayMaths.dot(noise.draw(normal::sample), z), 2) / 20_000;
    }
    assertThat(squares).isCloseTo(whole, within(0.04 * whole));
  }
}
