package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;

/**
 * Finds outliers that have raised τ so far that they no longer stand out against it. A chain can
 * stay in such a state for thousands of sweeps, however unlikely it is, so warm-up leaves it by
 * force.
 */
final class HiddenOutliers {
  /** Outliers sway τ where the scores' mean square is so many times their robust variance. */
  private static final double SWAY = 2;

  /** The median of a χ² with one degree of freedom. */
  private static final double MEDIAN_SQUARE = 0.455;

  /** A score is an outlier's from this square on, in robust variances. */
  private static final double LEAST_SQUARE = 9;

  private HiddenOutliers() {}

  /** Returns the sampled domains that sway τ, which are usually none. */
  static int[] find(LinkingModel linking, VarianceModel variances, Memberships members) {
    double[] gaps = ArrayMaths.tabulate(linking.y.length, linking::residual);
    double centre = median(gaps);
    double[] squares = new double[gaps.length];
    for (int i = 0; i < squares.length; i++) {
      double k = variances.halfDegrees(i, variances.shape);
      double usual = variances.typical(i, k, members.scales[members.labels[i]]);
      squares[i] = (gaps[i] - centre) * (gaps[i] - centre) / (linking.variance + usual);
    }
    double robustVariance = median(squares) / MEDIAN_SQUARE;
    if (!(Scaling.mean(squares) > SWAY * robustVariance)) {
      return new int[0];
    }
    return IntStream.range(0, squares.length)
        .filter(i -> squares[i] > LEAST_SQUARE * robustVariance)
        .toArray();
  }

  /**
   * Moves a mixture's hidden outliers to empty clusters, one for those above the regression and one
   * for those below, and lowers τ to what the other domains need.
   */
  static void setApart(LinkingModel linking, VarianceModel variances, Memberships members) {
    int[] hidden = find(linking, variances, members);
    int[] above = Arrays.stream(hidden).filter(i -> linking.residual(i) > 0).toArray();
    int[] below = Arrays.stream(hidden).filter(i -> linking.residual(i) <= 0).toArray();
    for (int[] side : List.of(above, below)) {
      if (side.length > 0 && members.occupied < members.sizes.length) {
        openCluster(side, linking, members);
      }
    }
    if (hidden.length > 0) {
      double[] squares = new double[linking.y.length];
      Arrays.setAll(squares, i -> linking.residual(i) * linking.residual(i));
      double needed = median(squares) / MEDIAN_SQUARE;
      linking.variance = needed > 0 ? Math.min(linking.variance, needed) : linking.variance;
    }
  }

  /** The intercepts' prior is widened to reach the new cluster, or it would pull that back. */
  private static void openCluster(int[] domains, LinkingModel linking, Memberships members) {
    int cluster = members.order[members.occupied];
    double intercept = 0;
    for (int i : domains) {
      intercept += linking.residuals[i] / domains.length;
      members.labels[i] = cluster;
    }
    members.intercepts[cluster] = intercept;
    members.scales[cluster] = members.scales[members.largest()];
    members.recount();
    linking.interceptPrecision = Math.min(linking.interceptPrecision, 1 / (intercept * intercept));
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }
}
