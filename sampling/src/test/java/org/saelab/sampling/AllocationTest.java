package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
  @Test
  void aFullStratumPassesItsShareOn() {
    assertThat(
            Allocation.proportionalTo(
                new double[] {1, 3, 100}, new int[] {2, 2, 2}, new int[] {50, 50, 4}, 20))
        .containsExactly(4, 12, 4);
  }

  @Test
  void aTieGoesToTheEarlierStratum() {
    assertThat(
            Allocation.proportionalTo(new double[] {1, 1, 1}, new int[3], new int[] {9, 9, 9}, 5))
        .containsExactly(2, 2, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 11})
  void aTotalOutsideTheBoundsIsRefused(int total) {
    assertThatThrownBy(
            () ->
                Allocation.proportionalTo(
                    new double[] {1, 1}, new int[] {2, 2}, new int[] {5, 5}, total))
        .hasMessageContaining("at least 4 and hold at most 10");
  }

  /** Sainte-Laguë's rule minimises Σ n² / w, which is checked against every other allocation. */
  @Property(seed = "1", tries = 100)
  void noAllocationWithinTheBoundsIsMoreProportional(
      @ForAll @Size(3) List<@IntRange(min = 1, max = 50) Integer> given,
      @ForAll @IntRange(min = 5, max = 19) int total) {
    double[] weights = given.stream().mapToDouble(weight -> weight).toArray();
    int[] least = {0, 2, 3};
    int[] most = {9, 7, 3};
    int[] sizes = Allocation.proportionalTo(weights, least, most, total);
    assertThat(Arrays.stream(sizes).sum()).isEqualTo(total);
    for (int h = 0; h < 3; h++) {
      assertThat(sizes[h]).isBetween(least[h], most[h]);
    }
    for (int second = least[1]; second <= most[1]; second++) {
      int first = total - second - most[2];
      if (first >= least[0] && first <= most[0]) {
        assertThat(imbalance(sizes, weights))
            .isLessThan(imbalance(new int[] {first, second, most[2]}, weights) + 1e-9);
      }
    }
  }

  /** Σ w² / n is Neyman's variance, which no other allocation within the bounds may undercut. */
  @Property(seed = "1", tries = 300)
  void optimalAllocationHasTheLeastVariance(
      @ForAll @Size(3) List<@IntRange(min = 0, max = 50) Integer> given,
      @ForAll @IntRange(min = 4, max = 22) int total) {
    double[] weights = given.stream().mapToDouble(weight -> weight).toArray();
    int[] least = {1, 2, 1};
    int[] most = {9, 7, 6};
    double best = Double.POSITIVE_INFINITY;
    for (int first = least[0]; first <= most[0]; first++) {
      for (int second = least[1]; second <= most[1]; second++) {
        int third = total - first - second;
        if (third >= least[2] && third <= most[2]) {
          best = Math.min(best, variance(new int[] {first, second, third}, weights));
        }
      }
    }
    int[] sizes = Allocation.optimal(weights, least, most, total);
    assertThat(Arrays.stream(sizes).sum()).isEqualTo(total);
    assertThat(variance(sizes, weights)).isCloseTo(best, within(1e-9));
  }

  private static double variance(int[] sizes, double[] weights) {
    return IntStream.range(0, 3).mapToDouble(h -> weights[h] * weights[h] / sizes[h]).sum();
  }

  private static double imbalance(int[] sizes, double[] weights) {
    return IntStream.range(0, 3).mapToDouble(h -> sizes[h] * sizes[h] / weights[h]).sum();
  }
}
