package org.saelab.estimators.unit.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.algebra.batch.VariateBatches;

/** The tuned building blocks of the bootstraps, against plain ones. */
class FastFormsTest {
  @Property(seed = "1", tries = 200)
  void sorterAgreesWithAGeneralSort(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60_000) int count,
      @ForAll boolean hasTies,
      @ForAll @IntRange(min = -3, max = 3) int misjudged) {
    double[] values =
        new Random(seed)
            .doubles(count)
            .map(u -> hasTies ? Math.rint(9 * u) : Math.log(u))
            .toArray();
    BucketSorter sorter =
        new BucketSorter(count, Arrays.stream(values).map(value -> 3 * value).toArray());
    sorter.sort(values, -1, Math.pow(10, misjudged));
    Arrays.sort(values);
    assertThat(sorter.sorted).isEqualTo(values);
    assertThat(sorter.sortedWeights)
        .isEqualTo(Arrays.stream(values).map(value -> 3 * value).toArray());
  }

  @Test
  void batchesAreNormalOutToTheTails() {
    VariateBatches normals = new VariateBatches(new SplitMix64(1L));
    double width = 1.0 / 16;
    int half = 72;
    long[] counts = new long[2 * half + 2];
    double[] batch = new double[997];
    int batches = 50_000;
    double lagged = 0;
    for (int b = 0; b < batches; b++) {
      normals.fillNormal(batch);
      for (int i = 0; i < batch.length; i++) {
        counts[
            (int)
                Math.max(
                    0, Math.min(counts.length - 1, Math.floor(batch[i] / width) + half + 1))]++;
        lagged += i == 0 ? 0 : batch[i] * batch[i - 1];
      }
    }
    double total = (double) batches * batch.length;
    double chiSquare = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      double below = cell == 0 ? 0 : FastMaths.normalShare((cell - half - 1) * width);
      double expected =
          total
              * ((cell == counts.length - 1 ? 1 : FastMaths.normalShare((cell - half) * width))
                  - below);
      chiSquare += Math.pow(counts[cell] - expected, 2) / expected;
    }
    assertThat(chiSquare).isCloseTo(counts.length - 1, within(5 * Math.sqrt(2.0 * counts.length)));
    assertThat(lagged).isCloseTo(0, within(5 * Math.sqrt(total)));
  }

  @Property(seed = "1")
  void tablesAgreeWithTheLibrary(@ForAll @DoubleRange(min = -30, max = 30) @Scale(6) double x) {
    assertThat(FastMaths.exp(x)).isCloseTo(Math.exp(x), withinPercentage(1e-10));
    for (double positive : new double[] {Math.exp(20 * x), 1 + x * 1e-3, 1 + x * 1e-11}) {
      assertThat(FastMaths.log(positive)).isCloseTo(Math.log(positive), withinPercentage(1e-10));
    }
    assertThat(FastMaths.tabledNormalShare(x / 3))
        .isCloseTo(FastMaths.normalShare(x / 3), within(1e-9));
  }
}
