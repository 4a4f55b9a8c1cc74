package org.saelab.sampling.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.core.Indices;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.plan.Stratification.Sharing;

class StratificationTest {
  /** Returns a stratum that is half mean − gap and half mean + gap. */
  private static double[] stratum(int units, double mean, double gap) {
    return IntStream.range(0, units).mapToDouble(k -> mean + (k % 2 == 0 ? gap : -gap)).toArray();
  }

  private static Stratification srs(int n, Sharing sharing, int minimum, double power) {
    return new Stratification(DesignKind.SRS, n, sharing, minimum, power);
  }

  /** Draws a sample, and counts it by stratum. The values are the sizes too. */
  private static int[] drawn(Stratification plan, boolean allocatesBy, double[]... strata) {
    double[] column = Arrays.stream(strata).flatMapToDouble(Arrays::stream).toArray();
    int[] stratumOf =
        IntStream.range(0, strata.length)
            .flatMap(h -> Arrays.stream(strata[h]).mapToInt(value -> h))
            .toArray();
    StratifiedDesign design =
        plan.design(
            IntStream.range(0, strata.length).mapToObj(String::valueOf).toList(),
            Indices.byCode(stratumOf, strata.length),
            FrameValues.read(
                plan.kind(), column, allocatesBy ? "x" : null, List.of(), name -> column),
            (name, cause) -> "stratum " + name + ": " + cause);
    Sample sample = design.draw(RandomSource.SPLIT_MIX_64.create(1L));
    int[] counts = new int[strata.length];
    IntStream.concat(Arrays.stream(design.certainties()), sample.draws().map(sample::unit))
        .forEach(unit -> counts[stratumOf[unit]]++);
    return counts;
  }

  @Test
  void sharedSampleSizeStopsAtTheUnitsThatCanBeDrawn() {
    double[][] sizes = {{900, 0, 0}, {1, 1, 1, 1, 1, 1}};

    assertThat(
            drawn(
                new Stratification(DesignKind.PPS_SYSTEMATIC, 5, Sharing.SIZE, 1, 1), false, sizes))
        .containsExactly(1, 4);
    assertThat(drawn(srs(5, Sharing.SIZE, 1, 1), false, sizes)).containsExactly(3, 2);
    assertThat(drawn(new Stratification(DesignKind.PPS_WR, 5, Sharing.SIZE, 1, 1), false, sizes))
        .containsExactly(4, 1);
  }

  @Test
  void neymanSharesByUnitsTimesSd() {
    double[][] strata = {stratum(1000, 50, 1), stratum(1000, 9, 3), stratum(2000, -5, 3)};

    assertThat(drawn(srs(100, Sharing.NEYMAN, 1, 1), true, strata)).containsExactly(10, 30, 60);
    assertThat(drawn(srs(100, Sharing.NEYMAN, 19, 1), true, strata)).containsExactly(19, 27, 54);
  }

  @Test
  void bothBoundsBindAtOnce() {
    double[][] strata = {
      stratum(10, 0, 1e4), stratum(1000, 0.1, 0), {7}, stratum(1000, 0, 1), stratum(1000, 0, 2)
    };

    assertThat(drawn(srs(46, Sharing.NEYMAN, 5, 1), true, strata))
        .containsExactly(10, 5, 1, 10, 20);
  }

  /** The totals are as 1 to 16, and the CVs as 2 to 1. */
  @Test
  void powerRunsFromEqualCvsToNeyman() {
    double[][] strata = {stratum(1000, 10, 2), stratum(4000, 40, 4)};

    assertThat(drawn(srs(90, Sharing.POWER, 1, 0), true, strata)).containsExactly(60, 30);
    assertThat(drawn(srs(90, Sharing.POWER, 1, 0.5), true, strata)).containsExactly(30, 60);
    assertThat(drawn(srs(90, Sharing.POWER, 1, 1), true, strata))
        .containsExactly(10, 80)
        .isEqualTo(drawn(srs(90, Sharing.NEYMAN, 1, 1), true, strata));
  }

  @Test
  void powerWithoutAColumnSharesByAPowerOfTheUnits() {
    assertThat(drawn(srs(40, Sharing.POWER, 1, 0.5), false, stratum(100, 1, 0), stratum(900, 1, 0)))
        .containsExactly(10, 30);
  }

  @Test
  void minimumWithReplacementMayExceedTheUnits() {
    Stratification plan = new Stratification(DesignKind.SRS_WR, 20, Sharing.PROPORTIONAL, 5, 1);

    assertThat(drawn(plan, false, stratum(2, 1, 0), stratum(900, 1, 0))).containsExactly(5, 15);
  }

  @Test
  void impossibleAllocationsGetTheirCause() {
    double[][] strata = {stratum(2, 1, 0), stratum(50, -1, 1), stratum(50, 1, 1)};

    assertThatThrownBy(() -> drawn(srs(21, Sharing.PROPORTIONAL, 10, 1), false, strata))
        .hasMessageContaining("minimum of 10 in each of 3 strata takes 22 draws");
    assertThatThrownBy(() -> drawn(srs(4, Sharing.PROPORTIONAL, 5, 1), false, strata[1]))
        .hasMessageContaining("minimum of 5 exceeds the sample size of 4");
    assertThatThrownBy(() -> drawn(srs(21, Sharing.POWER, 1, 0.5), true, strata))
        .hasMessageContainingAll("stratum 1", "not positive");
    assertThatThrownBy(() -> drawn(srs(3, Sharing.NEYMAN, 1, 1), true, strata[0], strata[0]))
        .hasMessageContaining("does not vary");
  }
}
