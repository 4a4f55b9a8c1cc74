package org.saelab.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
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
    return byPriority(weights, least, most, total, size -> size + 0.5);
  }

  /**
   * Returns the whole numbers within the bounds that minimise Σ w_h² / n_h, which for w_h = N_h S_h
   * is Neyman's problem. A further unit lowers that sum by w_h² / (n_h (n_h + 1)), which falls as
   * n_h grows, so giving each unit where it gains most is exact (Wright, 2012).
   *
   * @param least at least 1 in each stratum
   */
  public static int[] optimal(double[] weights, int[] least, int[] most, int total) {
    return byPriority(weights, least, most, total, size -> Math.sqrt(size * (size + 1.0)));
  }

  /** Starts from the least sizes, and gives each further unit to the largest w_h / divisor(n_h). */
  private static int[] byPriority(
      double[] weights, int[] least, int[] most, int total, IntToDoubleFunction divisor) {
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
            Comparator.<Integer>comparingDouble(h -> -weights[h] / divisor.applyAsDouble(sizes[h]))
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
