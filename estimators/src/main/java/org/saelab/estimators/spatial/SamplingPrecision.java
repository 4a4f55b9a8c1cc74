package org.saelab.estimators.spatial;

import java.util.Arrays;
import org.saelab.estimators.algebra.sparse.SparsePattern;
import org.saelab.estimators.area.SamplingCorrelation;

/**
 * The inverse Ψ⁻¹ of the sampling errors' covariance, on the nodes of a field. It is tridiagonal
 * within an area: to the sum of the squared standardised errors, each link of a {@link
 * SamplingCorrelation} adds (r² s² − 2 r s s₀ + r² s₀²) / (1 − r²).
 */
final class SamplingPrecision {
  /** 1 / ψ of each sampled row, in increasing order. */
  private final double[] weights;

  private final double[] diagonal;

  // The cells off the diagonal: their two nodes, and their values.
  private final int[] later;
  private final int[] earlier;
  private final double[] values;

  private final double logDeterminant;

  /** Takes 1 / ψ at each sampled row's node, and 0 elsewhere. */
  SamplingPrecision(double[] ofNodes, SamplingCorrelation correlation, int[] nodeOfRow) {
    weights = Arrays.stream(ofNodes).filter(weight -> weight > 0).sorted().toArray();
    diagonal = ofNodes.clone();
    later = new int[correlation.links().size()];
    earlier = new int[later.length];
    values = new double[later.length];
    double logs = Arrays.stream(weights).map(Math::log).sum();
    for (int k = 0; k < later.length; k++) {
      SamplingCorrelation.Link link = correlation.links().get(k);
      later[k] = nodeOfRow[link.row()];
      earlier[k] = nodeOfRow[link.earlier()];
      double r = link.r();
      double gain = r / (1 - r * r);
      diagonal[later[k]] += r * gain * ofNodes[later[k]];
      diagonal[earlier[k]] += r * gain * ofNodes[earlier[k]];
      values[k] = -gain * Math.sqrt(ofNodes[later[k]] * ofNodes[earlier[k]]);
      logs -= Math.log1p(-r * r);
    }
    logDeterminant = logs;
  }

  /** The number of sampled rows. */
  int rows() {
    return weights.length;
  }

  /** Returns 1 / ψ for the tenth percentile of the sampling variances. */
  double highWeight() {
    return weights[weights.length * 9 / 10];
  }

  /** Returns log |Ψ⁻¹|, among the sampled rows. */
  double logDeterminant() {
    return logDeterminant;
  }

  /** Returns Ψ⁻¹ plus a matrix on the field's pattern. */
  double[] plus(SparsePattern pattern, double[] matrix) {
    double[] sum = matrix.clone();
    for (int node = 0; node < diagonal.length; node++) {
      sum[pattern.diagonal(node)] += diagonal[node];
    }
    for (int k = 0; k < values.length; k++) {
      sum[pattern.cell(later[k], earlier[k])] += values[k];
    }
    return sum;
  }

  /** Returns a'Ψ⁻¹b. */
  double between(double[] a, double[] b) {
    double sum = 0;
    for (int node = 0; node < diagonal.length; node++) {
      sum += a[node] * diagonal[node] * b[node];
    }
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * (a[later[k]] * b[earlier[k]] + a[earlier[k]] * b[later[k]]);
    }
    return sum;
  }
}
