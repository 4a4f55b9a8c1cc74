package org.saelab.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.saelab.population.InputException;

/** Shares a total sample size among strata. */
public final class Allocation {
  private Allocation() {}

  /**
   * Allocates in proportion to the weights, within each stratum's bounds. Each further unit goes to
   * the stratum with the largest w_h / (n_h + ½), the rule of Sainte-Laguë, so the total is exact.
   */
  public static int[] proportionalTo(double[] weights, int[] least, int[] most, int total) {
    long lowest = Arrays.stream(least).asLongStream().sum();
    long highest = Arrays.stream(most).asLongStream().sum();
    if (total < lowest || total > highest) {
      throw new InputException(
          "a sample of %s cannot be shared among %s strata: they need at least %s and hold at most %s."
              .formatted(total, weights.length, lowest, highest));
    }
    int[] sizes = least.clone();
    Queue<Integer> claims =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(h -> -weights[h] / (sizes[h] + 0.5))
                .thenComparingInt(h -> h));
    IntStream.range(0, sizes.length).filter(h -> sizes[h] < most[h]).forEach(claims::add);
    for (long given = lowest; given < total; given++) {
      int h = claims.remove();
      if (++sizes[h] < most[h]) {
        claims.add(h);
      }
    }
    return sizes;
  }
}
