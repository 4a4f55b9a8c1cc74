package org.saelab.estimators.joint;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.saelab.core.Workers;

/**
 * The ranks of some rows, from 1 for the lowest, with the 2.5% and 97.5% points of each one's rank
 * in the joint draws (Laird and Louis 1989). An interval always holds the estimate's own rank.
 */
public record Ranks(int[] ranks, int[] lower, int[] upper) {
  /** The points are whole ranks, and more draws than this hardly move them. */
  private static final int MOST_DRAWS = 1000;

  /** Returns the ranks of some values. Equal values share the lowest of theirs. */
  public static int[] of(double[] values) {
    int[] order = new int[values.length];
    Arrays.setAll(order, i -> i);
    DoubleArrays.radixSortIndirect(order, values, /* stable= */ false);
    int[] ranks = new int[values.length];
    for (int i = 0; i < order.length; i++) {
      boolean isTied = i > 0 && values[order[i]] == values[order[i - 1]];
      ranks[order[i]] = isTied ? ranks[order[i - 1]] : i + 1;
    }
    return ranks;
  }

  /** Takes the estimates of some rows, each of which has draws. */
  public static Ranks of(double[] values, int[] rows, JointDraws draws, int threads) {
    int count = Math.min(MOST_DRAWS, draws.count());
    int[][] drawn = new int[rows.length][count];
    int blocks = (count + JointDraws.BLOCK - 1) / JointDraws.BLOCK;
    Workers.forEachIndex(
        blocks, threads, block -> rankBlock(block * JointDraws.BLOCK, rows, draws, drawn));
    Ranks all = new Ranks(of(values), new int[rows.length], new int[rows.length]);
    int tail = count / 40;
    for (int i = 0; i < rows.length; i++) {
      Arrays.sort(drawn[i]);
      all.lower[i] = Math.min(all.ranks[i], drawn[i][tail]);
      all.upper[i] = Math.max(all.ranks[i], drawn[i][count - 1 - tail]);
    }
    return all;
  }

  /** Fills in the ranks of a block of the draws that are used, which are evenly spaced. */
  private static void rankBlock(int first, int[] rows, JointDraws draws, int[][] drawn) {
    int count = drawn[0].length;
    double[][] values = new double[Math.min(JointDraws.BLOCK, count - first)][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] own = draws.ofRow(rows[i]);
      for (int s = 0; s < values.length; s++) {
        values[s][i] = own[(first + s) * own.length / count];
      }
    }
    int[][] ranks = Arrays.stream(values).map(Ranks::of).toArray(int[][]::new);
    for (int i = 0; i < rows.length; i++) {
      for (int s = 0; s < ranks.length; s++) {
        drawn[i][first + s] = ranks[s][i];
      }
    }
  }
}
