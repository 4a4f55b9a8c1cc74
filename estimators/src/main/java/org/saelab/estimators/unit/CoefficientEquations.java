package org.saelab.estimators.unit;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;

/**
 * The equations for β at given variances. Let z = (x, y), W be its weighted products within groups,
 * z̄c a group's mean, and z̄ its domain's by the {@link Pooling}. Then
 *
 * <pre>
 * M = W + Σ ω (z̄c − z̄)(z̄c − z̄)' + Σ (1 − γ) (Σ ω) z̄ z̄'      β = Mxx⁻¹ Mxy      RSS = Myy − Mxy'β
 * </pre>
 *
 * <p>Without weights that is generalised least squares. With them it solves Σ w x (y − x'β − û −
 * v̂) = 0, as in You and Rao (2002).
 */
final class CoefficientEquations {
  final double[] beta;
  final double residualSquares;

  /** The Cholesky factor of Mxx. */
  final double[] factor;

  /** Solves the equations, with W multiplied by some scale. */
  CoefficientEquations(
      GroupSums groups, GroupSums.Response response, Pooling[] poolings, double withinScale) {
    int width = groups.basis.width();
    factor = new double[width * width];
    beta = new double[width];
    ArrayMaths.add(factor, withinScale, groups.withinXx);
    ArrayMaths.add(beta, withinScale, response.withinXy());
    double yy = withinScale * response.withinYy();
    for (int d = 0; d < poolings.length; d++) {
      Pooling pooling = poolings[d];
      double[] x = groups.combinedMeans(d, pooling.shares());
      double y = groups.combined(d, pooling.shares(), response.means());
      yy += add(pooling.mass() * (1 - pooling.shrinkage()), x, y);
      int[] own = groups.ofDomain[d];
      for (int i = 0; own.length > 1 && i < own.length; i++) {
        yy +=
            add(
                pooling.mass() * pooling.shares()[i],
                ArrayMaths.plus(groups.means[own[i]], -1, x),
                response.means()[own[i]] - y);
      }
    }
    Cholesky.require(factor, width);
    residualSquares = yy - Cholesky.forward(factor, width, beta);
    Cholesky.backward(factor, width, beta);
  }

  /** Adds a row to Mxx and Mxy, and returns its part of Myy. */
  private double add(double weight, double[] x, double y) {
    ArrayMaths.addOuter(factor, weight, x);
    for (int j = 0; j < x.length; j++) {
      beta[j] += weight * x[j] * y;
    }
    return weight * y * y;
  }

  /** Returns Mxx⁻¹ a. */
  double[] solve(double[] a) {
    double[] solution = a.clone();
    Cholesky.solve(factor, a.length, solution);
    return solution;
  }

  /**
   * Returns the covariances of β under the model, for equations whose W was not scaled. A unit's y
   * has the coefficient c = w Mxx⁻¹ [x − x̄c + (ω / W) (x̄c − γ x̄)], so they are
   *
   * <pre>σe² Σ c c' + σv² Σ_groups (Σ c)(Σ c)' + σu² Σ_domains (Σ c)(Σ c)'</pre>
   */
  double[] covariances(GroupSums groups, Pooling[] poolings, NestedErrorFit.Variances variances) {
    double[] covariances = new double[factor.length];
    double[][] centres = new double[groups.means.length][];
    for (int d = 0; d < poolings.length; d++) {
      Pooling pooling = poolings[d];
      double[] x = groups.combinedMeans(d, pooling.shares());
      double sum = pooling.mass() * (1 - pooling.shrinkage());
      ArrayMaths.addOuter(covariances, variances.domains() * sum * sum, solve(x));
      for (int i = 0; i < pooling.shares().length; i++) {
        int group = groups.ofDomain[d][i];
        double mass = pooling.mass() * pooling.shares()[i];
        double[] between = ArrayMaths.plus(groups.means[group], -pooling.shrinkage(), x);
        ArrayMaths.addOuter(covariances, variances.clusters() * mass * mass, solve(between));
        centres[group] =
            ArrayMaths.plus(groups.means[group], -mass / groups.weightSums[group], between);
      }
    }
    for (int unit = 0; unit < groups.ofUnit.length; unit++) {
      ArrayMaths.addOuter(
          covariances,
          variances.units() * groups.weights[unit] * groups.weights[unit],
          solve(ArrayMaths.plus(groups.basis.row(unit), -1, centres[groups.ofUnit[unit]])));
    }
    return covariances;
  }
}
