package org.saelab.estimators.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.Scaling;

/**
 * The columns that a regression tree splits on, with the defaults of R's rpart: cp 0.01, minsplit
 * 20, minbucket 7.
 */
public final class RegressionTree {
  private static final double COMPLEXITY = 0.01;
  private static final int LEAST_TO_SPLIT = 20;
  private static final int LEAST_IN_LEAF = 7;
  private static final int MOST_DEPTH = 30;

  private final int[][] ones;
  private final int width;
  private final double[] y;
  private final double price;

  private RegressionTree(Indicators x, double[] y) {
    this.ones = x.byRow();
    this.width = x.width();
    this.y = y;
    this.price = COMPLEXITY * y.length * Scaling.variance(y);
  }

  public static BitSet splits(Indicators x, double[] y) {
    BitSet used = new BitSet();
    new RegressionTree(x, y).grow(IntStream.range(0, y.length).toArray(), 0, used);
    return used;
  }

  /**
   * Returns what a subtree saves, less the price of its splits. One that saves nothing is pruned.
   */
  private double grow(int[] rows, int depth, BitSet used) {
    double[] values = Indices.pick(y, rows);
    double mean = Scaling.mean(values);
    if (rows.length < LEAST_TO_SPLIT
        || depth == MOST_DEPTH
        || rows.length * Scaling.meanSquare(values, mean) <= price) {
      return 0;
    }
    double[] sums = new double[width];
    int[] counts = new int[width];
    for (int row : rows) {
      for (int column : ones[row]) {
        sums[column] += y[row] - mean;
        counts[column]++;
      }
    }
    IntToDoubleFunction gain =
        j ->
            Math.min(counts[j], rows.length - counts[j]) < LEAST_IN_LEAF
                ? 0
                : sums[j] * sums[j] * rows.length / counts[j] / (rows.length - counts[j]);
    int best =
        IntStream.range(0, width)
            .reduce((a, b) -> gain.applyAsDouble(b) > gain.applyAsDouble(a) ? b : a)
            .orElse(-1);
    if (best < 0 || gain.applyAsDouble(best) == 0) {
      return 0;
    }
    BitSet below = new BitSet();
    IntPredicate has = row -> Arrays.binarySearch(ones[row], best) >= 0;
    double saved =
        gain.applyAsDouble(best)
            - price
            + grow(Arrays.stream(rows).filter(has).toArray(), depth + 1, below)
            + grow(Arrays.stream(rows).filter(has.negate()).toArray(), depth + 1, below);
    if (saved > 0) {
      used.or(below);
      used.set(best);
    }
    return Math.max(0, saved);
  }
}
