package org.saelab.estimators.survey.variance;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.sampling.Balance;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * Deville and Tillé's (2005) variance under the cube method, for a stratum of n units: Σ d e². Here
 * e is the residual of z = y / π on the p independent columns x / π, of which the first is 1, in a
 * regression with the weights d. The textbook has d = (1 − π) n / (n − p), and leaves out the last
 * columns if p is not below n.
 *
 * <p>That is too small where y follows x closely, since the balance is not exact, and where a unit
 * has much leverage. So the default differs in two ways:
 *
 * <ul>
 *   <li>The landing misses each total by a little less than one unit drawn freely would. So a share
 *       κ = ½ / Σ (1 − π) of the explained sum of squares is kept, and the larger weights below add
 *       to that. The ½ comes from simulation. With κ = 1 nothing is balanced.
 *   <li>The weights solve d (1 − h) = 1 − π, where h is the unit's leverage, with the columns after
 *       the first counting 1 − κ. Each z² then has the factor 1 − π, as in Horvitz and Thompson's
 *       unbiased variance.
 * </ul>
 */
final class ResidualVariance {
  private static final double LANDING_UNITS = 0.5;

  private static final int MOST_ROUNDS = 30;

  /** The weights are final once none changes by more than this share. */
  private static final double SETTLED = 1e-3;

  private ResidualVariance() {}

  static void add(
      BalancedForm form, int[] units, Balance balance, double[] probabilities, boolean isTextbook) {
    int n = units.length;
    double[] unsampled = ArrayMaths.tabulate(n, k -> 1 - probabilities[k]);
    double kept = isTextbook ? 0 : Math.min(1, LANDING_UNITS / Arrays.stream(unsampled).sum());
    double[] weights = isTextbook ? unsampled : weights(balance, units, probabilities, kept);
    OrthonormalBasis basis = balance.expanded(units, probabilities, weights);
    int p = Math.min(basis.size(), isTextbook ? n - 1 : n);
    double factor = isTextbook ? (double) n / (n - p) : 1;
    // Satterthwaite's count, for n − p squares with the weight 1 and p − 1 with the weight κ.
    double degrees = Math.pow(n - p + (p - 1) * kept, 2) / (n - p + (p - 1) * kept * kept);
    for (int k = 0; k < n; k++) {
      form.diagonal()[units[k]] = factor * weights[k];
      form.degreeShares()[units[k]] = degrees / (n - 1);
    }
    for (int j = 0; j < p; j++) {
      double[] column = basis.column(j);
      double[] loadings = ArrayMaths.tabulate(n, k -> Math.sqrt(factor) * weights[k] * column[k]);
      form.groups().add(new BalancedForm.Group(units, loadings, j == 0 ? -1 : kept - 1));
    }
  }

  /** Iterates d = (1 − π) / (1 − h). A floor under 1 − h bounds d where there is no solution. */
  private static double[] weights(
      Balance balance, int[] units, double[] probabilities, double kept) {
    double[] weights = ArrayMaths.tabulate(probabilities.length, k -> 1 - probabilities[k]);
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
      OrthonormalBasis basis = balance.expanded(units, probabilities, weights);
      change = 0;
      for (int k = 0; k < weights.length; k++) {
        double leverage = 0;
        for (int j = 0; j < basis.size(); j++) {
          double q = basis.column(j)[k];
          leverage += (j == 0 ? 1 : 1 - kept) * weights[k] * q * q;
        }
        double next = (1 - probabilities[k]) / Math.max(1 - leverage, kept / 2);
        change = Math.max(change, Math.abs(next / weights[k] - 1));
        weights[k] = next;
      }
    }
    return weights;
  }
}
