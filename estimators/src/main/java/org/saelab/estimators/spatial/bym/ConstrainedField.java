package org.saelab.estimators.spatial.bym;

import java.util.function.DoubleSupplier;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.SparseFactor;
import org.saelab.estimators.algebra.sparse.SparsePattern;

/**
 * Normal effects with a sparse precision K, given that they sum to 0 in each component. K is
 * singular in a component with no data, so A = K + e e' is factored, where e marks the component's
 * anchor. The covariance is then
 *
 * <pre>
 * C = B + h h' / (1 − e'h)      B = A⁻¹ − g g' / 1'g      g = A⁻¹ 1      h = B e</pre>
 *
 * <p>B imposes the sum, and h takes e e' away again. The components are not tied to each other, so
 * one solve gives g, or h, for them all.
 */
final class ConstrainedField {
  private final ScaledGraph graph;
  private final SparseFactor factor;
  private final double[] g;
  private final double[] h;

  /** By component, 1'g and 1 − e'h. */
  private final double[] totals;

  private final double[] remainders;

  /** K is a matrix on the graph's pattern, with extra values on its diagonal. */
  ConstrainedField(ScaledGraph graph, double[] matrix, double[] extra) {
    this.graph = graph;
    SparsePattern pattern = graph.plan.pattern();
    double[] anchored = matrix.clone();
    double[] marks = new double[extra.length];
    for (int anchor : graph.anchors) {
      marks[anchor] = 1;
    }
    for (int area = 0; area < extra.length; area++) {
      anchored[pattern.diagonal(area)] += extra[area] + marks[area];
    }
    factor = new SparseFactor(graph.plan, anchored);
    g = factor.solve(ArrayMaths.filled(extra.length, 1));
    totals = graph.sums(g);
    h = constrain(factor.solve(marks));
    remainders = ArrayMaths.tabulate(totals.length, c -> 1 - h[graph.anchors[c]]);
  }

  /** Takes A⁻¹ x to B x, in place. */
  private double[] constrain(double[] values) {
    double[] sums = graph.sums(values);
    return graph.add(values, ArrayMaths.tabulate(sums.length, c -> -sums[c] / totals[c]), g);
  }

  /** Returns C x. */
  double[] times(double[] x) {
    double[] product = constrain(factor.solve(x));
    return graph.add(
        product,
        ArrayMaths.tabulate(totals.length, c -> product[graph.anchors[c]] / remainders[c]),
        h);
  }

  /** Returns log |K| among the effects that sum to 0, plus a constant of the graph. */
  double logDeterminant() {
    double sum = factor.logDeterminant();
    for (int c = 0; c < totals.length; c++) {
      sum += Math.log(totals[c] * remainders[c]);
    }
    return sum;
  }

  /** Returns the diagonal of C. */
  double[] variances() {
    double[] inverse = factor.inverse();
    double[] variances = new double[g.length];
    for (int area = 0; area < g.length; area++) {
      variances[area] = inverse[graph.plan.pattern().diagonal(area)];
      int c = graph.components[area];
      if (c != ScaledGraph.ISLAND) {
        variances[area] += h[area] * h[area] / remainders[c] - g[area] * g[area] / totals[c];
      }
    }
    return variances;
  }

  /** Returns a draw of N(0, C). */
  double[] draw(DoubleSupplier normal) {
    return graph.add(
        constrain(factor.draw(normal)),
        ArrayMaths.tabulate(totals.length, c -> normal.getAsDouble() / Math.sqrt(remainders[c])),
        h);
  }
}
