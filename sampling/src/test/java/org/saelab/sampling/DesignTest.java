package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  private static final int DRAWS = 40_000;

  @Test
  void largeUnitBecomesCertain() {
    assertThat(InclusionProbabilities.proportionalTo(new double[] {10, 20, 100}, 2))
        .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 1}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void frequenciesMatchProbabilities(DesignKind kind) {
    boolean equal = kind.sizeUse() == DesignKind.SizeUse.UNUSED;
    Design design = kind.of(new double[] {1, 2, 3, 4}, 2);
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    double[] counts = new double[4];
    for (int i = 0; i < DRAWS; i++) {
      design.draw(
          random,
          (unit, weight) -> {
            counts[unit]++;
            assertThat(1 / weight).isCloseTo(equal ? 0.5 : 0.2 * (unit + 1), within(1e-12));
          });
    }
    for (int unit = 0; unit < 4; unit++) {
      double p = equal ? 0.5 : 0.2 * (unit + 1);
      double variance = p * (kind.withReplacement() ? 1 - p / 2 : 1 - p);
      assertThat(counts[unit] / DRAWS).isCloseTo(p, within(4 * Math.sqrt(variance / DRAWS)));
    }
  }

  /** The designs work on 64 or 128 units at a time, so this frame has several lots and a rest. */
  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void frequenciesMatchProbabilitiesOnALongFrame(DesignKind kind) {
    int n = 60;
    double[] sizes =
        IntStream.range(0, 333)
            .mapToDouble(k -> kind.sizeUse() == DesignKind.SizeUse.UNUSED ? 1 : 1 + k * 37 % 101)
            .toArray();
    Design design = kind.of(sizes, n);
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(3L);
    double[] counts = new double[sizes.length];
    for (int i = 0; i < DRAWS; i++) {
      design.draw(random, (unit, weight) -> counts[unit]++);
    }
    double total = Arrays.stream(sizes).sum();
    double squares = 0;
    for (int unit = 0; unit < sizes.length; unit++) {
      double p = n * sizes[unit] / total;
      double z =
          (counts[unit] / DRAWS - p)
              / Math.sqrt(p * (kind.withReplacement() ? 1 - p / n : 1 - p) / DRAWS);
      assertThat(z).isCloseTo(0, within(5.0));
      squares += z * z;
    }
    assertThat(squares).isCloseTo(sizes.length, within(4 * Math.sqrt(2.0 * sizes.length)));
  }

  /** Enumerates every sample with Sampford's own formula for its probability. */
  @ParameterizedTest
  @ValueSource(doubles = {6, 7.3})
  void sampfordDrawsEachSampleWithItsProbabilityAndTheTotalIsUnbiased(
      double largest) { // A probability near 1 turns the design to its Poisson scheme.
    double[] sizes = {1, 2, 3, 4, 5, largest};
    double[] y = {7, 1, 12, 5, 30, 2};
    Design design = DesignKind.SAMPFORD.of(sizes, 3);
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(2L);
    double[] counts = new double[64];
    double[] estimates = new double[64];
    for (int i = 0; i < DRAWS; i++) {
      double[] setAndTotal = new double[2];
      design.draw(
          random,
          (unit, weight) -> {
            setAndTotal[0] += 1 << unit;
            setAndTotal[1] += weight * y[unit];
          });
      counts[(int) setAndTotal[0]]++;
      estimates[(int) setAndTotal[0]] = setAndTotal[1];
    }
    double[] mass =
        IntStream.range(0, 64)
            .mapToDouble(
                set -> {
                  double[] pi =
                      IntStream.range(0, 6)
                          .filter(k -> (set >> k & 1) == 1)
                          .mapToDouble(k -> 3 * sizes[k] / Arrays.stream(sizes).sum())
                          .toArray();
                  return pi.length != 3
                      ? 0
                      : (3 - Arrays.stream(pi).sum())
                          * Arrays.stream(pi).reduce(1, (a, p) -> a * p / (1 - p));
                })
            .toArray();
    double expectation = 0;
    for (int set = 0; set < 64; set++) {
      double p = mass[set] / Arrays.stream(mass).sum();
      assertThat(counts[set] / DRAWS).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / DRAWS)));
      expectation += p * estimates[set];
    }
    assertThat(expectation).isCloseTo(57, within(1e-10));
  }

  @Property(seed = "1", tries = 200)
  void fixedSizeDesignsGiveDistinctUnitsThatReproduceTheTotalSize(
      @ForAll @Size(min = 2, max = 40) List<@IntRange(min = 1, max = 5000) Integer> given,
      @ForAll long seed) {
    double[] sizes = given.stream().mapToDouble(x -> x).toArray();
    int n = 1 + Math.floorMod(seed, sizes.length);
    for (DesignKind kind : List.of(DesignKind.PPS_SYSTEMATIC, DesignKind.SAMPFORD)) {
      Design design = kind.of(sizes, n);
      Map<Integer, Double> taken = new HashMap<>();
      IntStream.range(0, sizes.length)
          .filter(design::isCertain)
          .forEach(k -> taken.put(k, sizes[k]));
      design.draw(
          RandomSource.L64_X128_MIX.create(seed),
          (unit, weight) -> assertThat(taken.put(unit, weight * sizes[unit])).isNull());
      assertThat(taken).hasSize(n);
      assertThat(taken.values().stream().mapToDouble(x -> x).sum())
          .isCloseTo(Arrays.stream(sizes).sum(), withinPercentage(1e-8));
    }
  }
}
