package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saelab.population.InputException;

/** What every design promises. {@link DesignTest} checks the frequencies of the units. */
class DesignContractTest {
  private static final double[] SIZES = {4, 9, 1, 200, 7, 3, 8, 5};

  private static List<Integer> units(Design design, long seed) {
    List<Integer> units = new ArrayList<>();
    design.draw(RandomSource.SPLIT_MIX_64.create(seed), (unit, weight) -> units.add(unit));
    return units;
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void theSeedAloneDecidesTheSample(DesignKind kind) {
    Design design = kind.of(SIZES, 4);
    Set<List<Integer>> samples = new HashSet<>();
    for (long seed = 0; seed < 20; seed++) {
      assertThat(units(design, seed)).isEqualTo(units(kind.of(SIZES, 4), seed));
      samples.add(units(design, seed));
    }
    assertThat(samples).hasSizeGreaterThan(5);
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void certaintiesAreNeverDrawnAndCountTowardsTheSize(DesignKind kind) {
    Design design = kind.of(SIZES, 4);
    boolean capsLargeUnits = kind.sizeUse() != DesignKind.SizeUse.UNUSED && !kind.withReplacement();
    assertThat(IntStream.range(0, SIZES.length).filter(design::isCertain).toArray())
        .isEqualTo(capsLargeUnits ? new int[] {3} : new int[0]);
    for (long seed = 0; seed < 50; seed++) {
      List<Integer> units = units(design, seed);
      assertThat(units).noneMatch(design::isCertain);
      if (kind != DesignKind.POISSON) {
        assertThat(units).hasSize(capsLargeUnits ? 3 : 4);
      }
      if (!kind.withReplacement()) {
        assertThat(units).doesNotHaveDuplicates();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void onlyReplacementAllowsASampleBeyondTheCensus(DesignKind kind) {
    if (kind.withReplacement()) {
      assertThat(units(kind.of(SIZES, 9), 1)).hasSize(9);
      return;
    }
    Design census = kind.of(SIZES, 8);
    assertThat(units(census, 1)).isEmpty();
    assertThat(IntStream.range(0, 8)).allMatch(census::isCertain);
    assertThatThrownBy(() -> kind.of(SIZES, 9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("9 cannot be drawn from 8");
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void anEmptySampleOrFrameIsRefused(DesignKind kind) {
    assertThatThrownBy(() -> kind.of(SIZES, 0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> kind.of(new double[0], 1)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @EnumSource(
      value = DesignKind.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SRS", "SRS_WR"})
  void aUnitOfNoSizeIsNeverDrawnAndABadSizeIsRefused(DesignKind kind) {
    Design design = kind.of(new double[] {0, 2, 3, 0, 4, 0}, 2);
    Set<Integer> seen = new HashSet<>();
    for (long seed = 0; seed < 100; seed++) {
      seen.addAll(units(design, seed));
    }
    assertThat(seen).containsExactlyInAnyOrder(1, 2, 4);
    if (!kind.withReplacement()) {
      assertThatThrownBy(() -> kind.of(new double[] {0, 2, 3}, 3))
          .hasMessageContaining("2 units of positive size");
    }
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> kind.of(new double[] {5, bad, 5}, 1))
          .hasMessageContaining("sizes must");
    }
  }

  @ParameterizedTest
  @EnumSource(DesignKind.class)
  void aDesignIsFoundByItsLabel(DesignKind kind) {
    assertThat(DesignKind.named(kind.toString())).isSameAs(kind);
    assertThat(DesignKind.labels()).containsOnlyOnce(kind.toString());
    assertThatThrownBy(() -> DesignKind.named(kind + "x")).isInstanceOf(InputException.class);
  }

  /** In a fixed order, systematic sampling of two from six could give only three of the pairs. */
  @ParameterizedTest
  @EnumSource(names = {"SRS", "PPS_SYSTEMATIC", "SAMPFORD"})
  void equalSizesMakeEveryPairEquallyLikely(DesignKind kind) {
    Design design = kind.of(new double[] {1, 1, 1, 1, 1, 1}, 2);
    int draws = 6000;
    Map<Set<Integer>, Integer> counts = new HashMap<>();
    for (long seed = 0; seed < draws; seed++) {
      counts.merge(Set.copyOf(units(design, seed)), 1, Integer::sum);
    }
    double p = 1.0 / 15;
    assertThat(counts).hasSize(15);
    for (int count : counts.values()) {
      assertThat((double) count).isCloseTo(draws * p, within(4 * Math.sqrt(draws * p * (1 - p))));
    }
  }
}
