package org.saelab.estimators.joint;

import java.util.Arrays;
import org.saelab.population.Workers;

/**
 * The ranks of some rows, from 1 for the lowest, with the 2.5% and 97.5% points of each one's rank
 * in the joint draws (Laird and Louis 1989). An interval always holds the estimate's own rank.
 */
public record Ranks(int[] ranks, int[] lower, int[] upper) {
  /** The points are whole ranks, and more draws than this hardly move them. */
  private static final int MOST_DRAWS = 2000;

  /** Returns the ranks of some values. Equal values share the lowest of theirs. */
  public static int[] of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(values).mapToInt(value -> 1 + countBelow(sorted, value)).toArray();
  }

  /** Takes the estimates of some rows, each of which has draws. */
  public static Ranks of(double[] values, int[] rows, JointDraws draws, int threads) {
    int count = Math.min(MOST_DRAWS, draws.count());
    int[][] drawn = new int[rows.length][count];
    Workers.forEachIndex(
        count,
        threads,
        s -> {
          int kept = (int) ((long) s * draws.count() / count);
          int[] own = of(Arrays.stream(rows).mapToDouble(row -> draws.ofRow(row)[kept]).toArray());
          for (int i = 0; i < own.length; i++) {
            drawn[i][s] = own[i];
          }
        });
    Ranks all = new Ranks(of(values), new int[rows.length], new int[rows.length]);
    int tail = count / 40;
    for (int i = 0; i < rows.length; i++) {
      Arrays.sort(drawn[i]);
      all.lower[i] = Math.min(all.ranks[i], drawn[i][tail]);
      all.upper[i] = Math.max(all.ranks[i], drawn[i][count - 1 - tail]);
    }
    return all;
  }

  /** A binary search that finds the first of equal values, as the library's need not. */
  private static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
