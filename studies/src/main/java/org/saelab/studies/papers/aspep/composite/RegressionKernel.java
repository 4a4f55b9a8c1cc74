package org.saelab.studies.papers.aspep.composite;

import org.saelab.core.Lanes;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/**
 * The sums behind the regressions of all five variables. A government's five x and then its five y
 * start at 10 × unit in the pairs. A result's sum k of variable v is at 8 k + v.
 */
class RegressionKernel {
  static final int VARIABLES = ClusterRows.WIDTH;
  static final int ROW = Lanes.MOST;

  /** Where the rows that {@link #sums} writes start. */
  static final int SUM_X = 0;

  static final int SUM_Y = ROW;
  static final int SUM_XX = 2 * ROW;
  static final int SUM_XY = 3 * ROW;
  static final int POSITIVES = 4 * ROW;

  /** Where the rows that {@link #scores} reads start, and the one that it writes. */
  static final int MEAN_X = 0;

  static final int MEAN_Y = ROW;
  static final int SLOPE = 2 * ROW;
  static final int SQUARED_SCORES = 3 * ROW;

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
      sums[SUM_X + v] = sumX;
      sums[SUM_Y + v] = sumY;
      sums[SUM_XX + v] = sumXx;
      sums[SUM_XY + v] = sumXy;
      sums[POSITIVES + v] = positives;
    }
  }

  /** Given each x̄, ȳ and slope, writes Σ [w (x − x̄) e]²; e is the residual. */
  void scores(double[] pairs, Sample sample, int from, int to, double[] sums) {
    for (int v = 0; v < VARIABLES; v++) {
      double sum = 0;
      for (int draw = from; draw < to; draw++) {
        int at = 2 * VARIABLES * sample.unit(draw) + v;
        double dx = pairs[at] - sums[MEAN_X + v];
        double score =
            dx
                * sample.weight(draw)
                * (pairs[at + VARIABLES] - sums[MEAN_Y + v] - sums[SLOPE + v] * dx);
        sum += score * score;
      }
      sums[SQUARED_SCORES + v] = sum;
    }
  }
}
