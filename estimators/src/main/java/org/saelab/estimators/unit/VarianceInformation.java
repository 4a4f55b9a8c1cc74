package org.saelab.estimators.unit;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The large-sample information ½ tr(V⁻¹ V_j V⁻¹ V_k) on (σu², σv², σe²), as in Rao and Molina
 * (2015, section 7.2.2). The means of a domain's groups have V = diag(1 / τ) + σu² 1 1', where 1 /
 * τ = σv² + σe² / n. So V⁻¹ = diag(τ) − k τ τ' with k = σu² / (1 + σu² Σ τ), and every trace is a
 * sum over the groups. The deviations within groups add to the information on σe² alone.
 */
final class VarianceInformation {
  static final int ORDER = 3;

  /** Row by row. */
  final double[] matrix = new double[ORDER * ORDER];

  /** tr(V⁻¹ V_j) for σu² and σv². */
  final double[] traces = new double[2];

  VarianceInformation(GroupSums groups, Variances variances) {
    matrix[ORDER * ORDER - 1] = groups.withinCount / (2 * variances.units() * variances.units());
    for (int[] own : groups.ofDomain) {
      double total = 0;
      for (int group : own) {
        total += 1 / (variances.clusters() + variances.units() / groups.sizes[group]);
      }
      double rest = 1 / (1 + variances.domains() * total);
      double k = variances.domains() * rest;
      double[] squares = new double[ORDER];
      for (int group : own) {
        double tau = 1 / (variances.clusters() + variances.units() / groups.sizes[group]);
        double[] diagonal = {0, tau, tau / groups.sizes[group]};
        ArrayMaths.addOuter(matrix, (1 - 2 * k * tau) / 2, diagonal);
        squares[1] += tau * diagonal[1];
        squares[2] += tau * diagonal[2];
      }
      ArrayMaths.addOuter(matrix, k * k / 2, squares);
      matrix[0] += total * total * rest * rest / 2;
      for (int j = 1; j < ORDER; j++) {
        matrix[j] += rest * rest * squares[j] / 2;
        matrix[j * ORDER] = matrix[j];
      }
      traces[0] += total * rest;
      traces[1] += total - k * squares[1];
    }
  }

  /** Returns J, the inverse. Without clusters, σv² is known, and its row and column are 0. */
  double[] inverse(boolean hasClusters) {
    SemiCholesky factor =
        new SemiCholesky(matrix, ORDER, j -> j == 1 && !hasClusters ? Double.MAX_VALUE : 0);
    double[] inverse = new double[ORDER * ORDER];
    for (int j = 0; j < ORDER; j++) {
      double[] unit = new double[ORDER];
      unit[j] = 1;
      System.arraycopy(factor.solve(unit), 0, inverse, j * ORDER, ORDER);
    }
    return inverse;
  }
}
