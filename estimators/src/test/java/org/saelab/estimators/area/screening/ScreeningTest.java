package org.saelab.estimators.area.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ScreeningTest {
  @Test
  void aPValueIsTheSmallerTailAndNeverNegative() {
    assertThat(
            Arrays.toString(
                Screening.pValues(
                    new double[] {0.25, 0.875, Math.nextUp(1.0), 0.5}, row -> row < 3)))
        .isEqualTo("[0.25, 0.125, 0.0, NaN]");
  }

  /** In 64ths, so that a mean of exactly q is not lost in rounding. */
  @Property(seed = "1", tries = 200)
  void theFlaggedSetIsAsLargeAsAnyWhoseMeanIsWithinTheRate(
      @ForAll @Size(max = 7) List<@IntRange(max = 16) Integer> given) {
    double q = 4 / 64.0;
    double[] p = given.stream().mapToDouble(count -> count / 64.0).toArray();
    int largest = 0;
    for (int set = 0; set < 1 << p.length; set++) {
      double sum = BitSet.valueOf(new long[] {set}).stream().mapToDouble(row -> p[row]).sum();
      if (sum <= q * Integer.bitCount(set)) {
        largest = Math.max(largest, Integer.bitCount(set));
      }
    }
    double[] flags = Screening.flags(p, q);
    double[] flagged =
        IntStream.range(0, p.length)
            .filter(row -> flags[row] == 1)
            .mapToDouble(row -> p[row])
            .sorted()
            .toArray();
    assertThat(flagged).isEqualTo(Arrays.stream(p).sorted().limit(largest).toArray());
  }
}
