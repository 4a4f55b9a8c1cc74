package org.saelab.estimators.area.screening;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Posterior predictive screening at a false discovery rate q (Gershunskaya and Savitsky, section 5
 * and equation 17). For a domain's estimate y and a new one y* from the model:
 *
 * <pre>p = min(P(y* ≤ y), P(y* ≥ y))</pre>
 *
 * <p>The domains with the d smallest p are flagged, for the largest d at which their mean p is at
 * most q.
 */
public final class Screening {
  /** The column of p-values. */
  public static final String P_VALUE = "p_value";

  private Screening() {}

  /**
   * Returns the smaller predictive tail of each row, given the lower tail; NaN where it is
   * unsampled.
   */
  public static double[] pValues(double[] chanceBelow, IntPredicate sampled) {
    return ArrayMaths.tabulate(
        chanceBelow.length,
        row ->
            sampled.test(row)
                ? Math.max(0, Math.min(chanceBelow[row], 1 - chanceBelow[row]))
                : Double.NaN);
  }

  /** Flags, with 1, the longest run of smallest p-values whose mean is at most q. NaN stays NaN. */
  public static double[] flags(double[] p, double q) {
    double[] flags = Arrays.stream(p).map(value -> Double.isNaN(value) ? Double.NaN : 0).toArray();
    double sum = 0;
    int count = 0;
    int[] order = IntStream.range(0, p.length).toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(p[a], p[b]));
    for (int row : order) {
      sum += p[row];
      if (!(sum <= q * ++count)) {
        break;
      }
      flags[row] = 1;
    }
    return flags;
  }

  /**
   * Flags, with 1, the d smallest of m p-values, for the largest d at which the last of them is at
   * most q d / m (Benjamini and Hochberg 1995). NaN stays NaN, and is not counted.
   */
  public static double[] benjaminiHochberg(double[] p, double q) {
    double[] sorted = Arrays.stream(p).filter(value -> !Double.isNaN(value)).sorted().toArray();
    int flagged = sorted.length;
    while (flagged > 0 && sorted[flagged - 1] > q * flagged / sorted.length) {
      flagged--;
    }
    double[] flags = new double[p.length];
    for (int row = 0; row < p.length; row++) {
      boolean isFlagged = flagged > 0 && p[row] <= sorted[flagged - 1];
      flags[row] = Double.isNaN(p[row]) ? Double.NaN : isFlagged ? 1 : 0;
    }
    return flags;
  }
}
