package org.saelab.estimators;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The posteriors of some rows, each a mixture of normal distributions with the same weights.
 *
 * @param means and sds: by row, and then by component
 */
public record NormalMixtures(double[] weights, double[][] means, double[][] sds) {
  private static final int MOST_STEPS = 100;

  /** The search for a quantile ends with a step of this many sds; the error is its square. */
  private static final double LAST_STEP = 1e-4;

  /** Returns a single normal distribution for each row. */
  public static NormalMixtures of(double[] means, double[] sds) {
    return new NormalMixtures(new double[] {1}, singly(means), singly(sds));
  }

  private static double[][] singly(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  public NormalMixtures rows(int from, int to) {
    return new NormalMixtures(
        weights, Arrays.copyOfRange(means, from, to), Arrays.copyOfRange(sds, from, to));
  }

  public double mean(int row) {
    return ArrayMaths.dot(weights, means[row]);
  }

  private double sd(int row, double mean) {
    double variance = 0;
    for (int k = 0; k < weights.length; k++) {
      double gap = means[row][k] - mean;
      variance += weights[k] * (gap * gap + sds[row][k] * sds[row][k]);
    }
    return Math.sqrt(variance);
  }

  /** Returns each row's mean and sd, with its 2.5% and 97.5% points. */
  public Estimates estimates() {
    int rows = means.length;
    double[] centres = ArrayMaths.tabulate(rows, this::mean);
    double[] spreads = ArrayMaths.tabulate(rows, row -> sd(row, centres[row]));
    return Estimates.of(
        centres,
        spreads,
        ArrayMaths.tabulate(rows, row -> end(row, centres[row], -spreads[row])),
        ArrayMaths.tabulate(rows, row -> end(row, centres[row], spreads[row])));
  }

  /**
   * Returns the point mean + z × unit with 2.5% beyond it, by Newton's method within a bracket. By
   * Cantelli's inequality, z is from −0.2 to 6.3 for a unit of ± the sd.
   */
  private double end(int row, double mean, double unit) {
    double low = -0.2;
    double high = 6.3;
    double z = Estimates.NORMAL_POINT;
    double change = 1;
    for (int step = 0; step < MOST_STEPS && Math.abs(change) > LAST_STEP; step++) {
      double excess = -0.025;
      double density = 0;
      for (int k = 0; k < weights.length; k++) {
        double ratio = Math.abs(unit) / sds[row][k];
        double score = (z - (means[row][k] - mean) / unit) * ratio;
        excess += weights[k] * FastMaths.tabledNormalShare(-score);
        density += Math.abs(score) < 8 ? weights[k] * ratio * FastMaths.normalDensity(score) : 0;
      }
      low = excess > 0 ? z : low;
      high = excess > 0 ? high : z;
      double next = z + excess / density;
      change = (next >= low && next <= high ? next : (low + high) / 2) - z;
      z += change;
    }
    return mean + z * unit;
  }
}
