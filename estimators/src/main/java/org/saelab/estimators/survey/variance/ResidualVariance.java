package org.saelab.estimators.survey.variance;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.sampling.Balance;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * Deville and Tillé's (2005) variance under the cube method, for a stratum of n units:
 *
 * <pre>n / (n − p) Σ (1 − π) e²</pre>
 *
 * <p>Here e is the residual of z = y / π on the p independent columns x / π, of which the first is
 * 1, in a regression with the weights 1 − π. Where p is not below n, the last columns are left out.
 *
 * <p>That formula takes the balance as exact, and so is far too small for a y that follows x
 * closely. The landing misses each total by as much as L units drawn freely would. So by default a
 * share κ = L / Σ (1 − π) of the explained sum of squares is kept, and the residuals' factor falls
 * to match. With κ = 1 the result is the variance without balance.
 */
final class ResidualVariance {
  static double A = Double.parseDouble(System.getProperty("A", "0.0833"));

  private ResidualVariance() {}

  static void add(
      BalancedForm form,
      int[] units,
      double[][] columns,
      double[] probabilities,
      boolean isTextbook) {
    int n = units.length;
    double[] unsampled = ArrayMaths.tabulate(n, k -> 1 - probabilities[k]);
    OrthonormalBasis basis = Balance.expanded(columns, probabilities, unsampled);
    int p = Math.min(basis.size(), n - 1);
    double share = Math.min(1, landingUnits(basis.size()) / Arrays.stream(unsampled).sum());
    double explained = isTextbook ? 0 : share * n / (n - 1);
    double residual = (n - (p - 1) * explained) / (n - p);
    for (int k = 0; k < n; k++) {
      form.diagonal()[units[k]] = residual * unsampled[k];
      form.degreeShares()[units[k]] =
          (double) n * n / (n - 1) / ((n - p) * residual * residual + (p - 1) * explained * explained);
    }
    for (int j = 0; j < p; j++) {
      double[] column = basis.column(j);
      double[] loadings =
          ArrayMaths.tabulate(n, k -> Math.sqrt(residual) * unsampled[k] * column[k]);
      form.groups()
          .add(new BalancedForm.Group(units, loadings, j == 0 ? -1 : explained / residual - 1));
    }
  }

  private static double landingUnits(int columns) {
    return A * columns;
  }
}
