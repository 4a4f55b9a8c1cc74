package org.saelab.estimators.unit.robust;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The covariances V = σu² Z Z' + σv² C C' + σe² diag(1 / a) of a sample, where Z and C mark the
 * domains and groups, and a is each unit's precision. With a group's A = Σ a and its mean z̄ by a,
 *
 * <pre>
 * t = A / (A σv² + σe²)      u = σu² Σ t z̄ / (1 + σu² Σ t)      v = σv² t (z̄ − u)
 * V⁻¹ z = a (z − u − v) / σe²</pre>
 */
final class NestedCovariance {
  private final OrderedUnits units;
  private final double[] precisions;
  private final Variances variances;

  /** Room for each group's t, which confines an instance to one thread. */
  private final double[] t;

  NestedCovariance(OrderedUnits units, double[] precisions, Variances variances) {
    this.units = units;
    this.precisions = precisions;
    this.variances = variances;
    t = new double[units.groupCount()];
  }

  /**
   * Returns the best linear predictor of a domain's u, and writes those of its groups' v.
   *
   * @param domainVariance the variance of u
   * @param groupVariances by group, the variance of v
   */
  double predict(
      int domain, double[] z, double domainVariance, double[] groupVariances, double[] v) {
    double total = 0;
    double pooled = 0;
    for (int g = units.firstGroups[domain]; g < units.firstGroups[domain + 1]; g++) {
      double size = 0;
      double sum = 0;
      for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
        size += precisions[i];
        sum += precisions[i] * z[i];
      }
      double inverse = 1 / (size * groupVariances[g] + variances.units());
      t[g] = size * inverse;
      v[g] = sum * inverse;
      total += t[g];
      pooled += v[g];
    }
    double u = domainVariance * pooled / (1 + domainVariance * total);
    for (int g = units.firstGroups[domain]; g < units.firstGroups[domain + 1]; g++) {
      v[g] = groupVariances[g] * (v[g] - t[g] * u);
    }
    return u;
  }

  /** Returns V⁻¹ z. */
  double[] solve(double[] z) {
    double[] solution = new double[z.length];
    double[] groupVariances = ArrayMaths.filled(units.groupCount(), variances.clusters());
    double[] v = new double[groupVariances.length];
    double inverse = 1 / variances.units();
    for (int d = 0; d < units.domainCount(); d++) {
      double u = predict(d, z, variances.domains(), groupVariances, v);
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
          solution[i] = precisions[i] * (z[i] - u - v[g]) * inverse;
        }
      }
    }
    return solution;
  }

  /** Factors X'V⁻¹X. */
  SemiCholesky factor() {
    int width = units.x.length;
    double[] matrix = new double[width * width];
    for (int j = 0; j < width; j++) {
      System.arraycopy(units.products(solve(units.x[j])), 0, matrix, j * width, width);
    }
    return SemiCholesky.ofProducts(matrix, width);
  }
}
