package org.saelab.estimators.composite;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The composite φ DIR + (1 − φ) SYN of a direct and a synthetic estimate, and the rules for its
 * shrinkage 1 − φ (Rao and Molina 2015, chapter 3). Below, v is the variance of DIR.
 */
public final class Shrinkage {
  private Shrinkage() {}

  /** Returns each row's composite. */
  public static double[] apply(double[] direct, double[] synthetic, double[] shrinkages) {
    double[] values = new double[direct.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = apply(direct[row], synthetic[row], shrinkages[row]);
    }
    return values;
  }

  /** Returns one composite, which is exactly DIR where the shrinkage is 0. */
  public static double apply(double direct, double synthetic, double shrinkage) {
    return direct + shrinkage * (synthetic - direct);
  }

  /**
   * Returns MSE(DIR) / (MSE(DIR) + MSE(SYN)) for each row, which is best if the two errors are
   * uncorrelated. An exact DIR is not shrunk.
   */
  public static double[] byMse(double[] directMse, double[] syntheticMse) {
    return ArrayMaths.tabulate(
        directMse.length,
        row -> directMse[row] == 0 ? 0 : directMse[row] / (directMse[row] + syntheticMse[row]));
  }

  /**
   * Returns the James-Stein shrinkage Σ v / Σ (DIR − SYN)² of each group, with 0 for 0/0. It can
   * pass 1, and the caller decides what then replaces it.
   *
   * @param groups each row's group, from 0 to below the count
   */
  public static double[] jamesStein(
      double[] direct, double[] synthetic, double[] variances, int[] groups, int count) {
    double[] shrinkages = new double[count];
    double[] distances = new double[count];
    for (int row = 0; row < direct.length; row++) {
      double gap = direct[row] - synthetic[row];
      shrinkages[groups[row]] += variances[row];
      distances[groups[row]] += gap * gap;
    }
    for (int group = 0; group < count; group++) {
      shrinkages[group] = shrinkages[group] == 0 ? 0 : shrinkages[group] / distances[group];
    }
    return shrinkages;
  }

  /**
   * Returns the sample-size-dependent shrinkage 1 − min(1, N̂ / (δ N)) of Drew, Singh and Choudhry.
   *
   * @param coverages each N̂ / N, the domain's estimated size over its true one
   */
  public static double[] bySampleSize(double[] coverages, double delta) {
    return ArrayMaths.tabulate(coverages.length, row -> 1 - Math.min(1, coverages[row] / delta));
  }
}
