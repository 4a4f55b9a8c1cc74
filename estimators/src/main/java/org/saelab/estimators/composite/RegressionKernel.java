package org.saelab.estimators.composite;

import org.saelab.population.Lanes;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/**
 * The sums behind the regressions of all five variables. A government's five x and then its five y
 * start at 10 × unit in the pairs. A result's sum k of variable v is at 8 k + v.
 */
class RegressionKernel {
  static final int VARIABLES = ClusterRows.WIDTH;
  static final int ROW = Lanes.MOST;

  /** Writes Σ w x, Σ w y, Σ w x², Σ w x y and the number of positive x. */
  void sums(double[] pairs, Sample sample, int from, int to, double[] sums) {
    for (int v = 0; v < VARIABLES; v++) {
      double sumX = 0;
      double sumY = 0;
      double sumXx = 0;
      double sumXy = 0;
      int positives = 0;
      for (int draw = from; draw < to; draw++) {
        int at = 2 * VARIABLES * sample.unit(draw) + v;
        double x = pairs[at];
        double y = pairs[at + VARIABLES];
        double weighted = x * sample.weight(draw);
        sumX += weighted;
        sumY += y * sample.weight(draw);
        sumXx += weighted * x;
        sumXy += weighted * y;
        // The sign bit of 0 − x, which needs no branch.
        positives += (int) (Double.doubleToRawLongBits(0.0 - x) >>> 63);
      }
      sums[v] = sumX;
      sums[ROW + v] = sumY;
      sums[2 * ROW + v] = sumXx;
      sums[3 * ROW + v] = sumXy;
      sums[4 * ROW + v] = positives;
    }
  }

  /**
   * Given each x̄, ȳ and slope as sums 0 to 2, writes Σ [w (x − x̄) e]² as sum 3; e is the
   * residual.
   */
  void scores(double[] pairs, Sample sample, int from, int to, double[] sums) {
    for (int v = 0; v < VARIABLES; v++) {
      double sum = 0;
      for (int draw = from; draw < to; draw++) {
        int at = 2 * VARIABLES * sample.unit(draw) + v;
        double dx = pairs[at] - sums[v];
        double score =
            dx
                * sample.weight(draw)
                * (pairs[at + VARIABLES] - sums[ROW + v] - sums[2 * ROW + v] * dx);
        sum += score * score;
      }
      sums[3 * ROW + v] = sum;
    }
  }
}
