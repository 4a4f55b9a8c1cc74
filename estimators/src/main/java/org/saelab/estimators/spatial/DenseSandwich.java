package org.saelab.estimators.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.Elimination;
import org.saelab.estimators.algebra.sparse.SparseFactor;
import org.saelab.estimators.algebra.sparse.SparsePattern;

/**
 * The one product of a spatial MSE that is not sparse. With E = ∂Ω/∂ρ and G = Ω⁻¹, it needs the
 * diagonal of K⁻¹ E G E K⁻¹ and the trace of K⁻¹ E G E. Both are in the inverse of a sparse matrix
 * with a twin of each area, for a small t:
 *
 * <pre>
 * | K    tE |⁻¹   | K⁻¹ + t² K⁻¹ E G E K⁻¹    −t K⁻¹ E G |
 * | tE   Ω  |   ≈ | ...                       ...        |
 * </pre>
 *
 * <p>That costs eight selected inverses, where a solve for each area would cost D of them.
 */
record DenseSandwich(double[] diagonal, double trace) {
  /**
   * The size of tE beside Ω. Its square is both the relative error, and the reciprocal gain of
   * rounding.
   */
  private static final double STEP = 1e-4;

  static DenseSandwich of(FieldLikelihood at) {
    Field field = at.data.field();
    int twin = field.pattern.size();
    Elimination plan = withTwins(field);
    SparsePattern both = plan.pattern();
    double t = STEP * (1 - Math.abs(at.delta[1])) / 2;
    double[] slope = at.prior.slopes()[1];
    double[] own = field.effects.get(0).shape(at.delta[1]).matrix();
    double[] matrix = Arrays.copyOf(at.posterior, both.cells());
    field.areaPattern.forEach(
        (i, j, cell) -> {
          matrix[both.cell(twin + i, twin + j)] = own[cell] / at.delta[0];
          matrix[both.cell(twin + i, j)] = t * slope[cell];
          matrix[both.cell(twin + j, i)] = t * slope[cell];
        });
    double[] inverse = new SparseFactor(plan, matrix).inverse();

    double[] trace = {0};
    field.areaPattern.forEach(
        (i, j, cell) ->
            trace[0] -=
                slope[cell]
                    / t
                    * (inverse[both.cell(twin + i, j)]
                        + (i == j ? 0 : inverse[both.cell(twin + j, i)])));
    double[] change = ArrayMaths.plus(field.diagonal(inverse), -1, field.diagonal(at.inverse));
    return new DenseSandwich(ArrayMaths.scaled(1 / (t * t), change), trace[0]);
  }

  private static Elimination withTwins(Field field) {
    int twin = field.pattern.size();
    int areas = field.areaPattern.size();
    SparsePattern.Builder both = new SparsePattern.Builder(twin + areas);
    field.pattern.forEach((i, j, cell) -> both.add(i, j));
    field.areaPattern.forEach(
        (i, j, cell) -> {
          both.add(twin + i, twin + j);
          both.add(twin + i, j);
          both.add(twin + j, i);
        });
    List<int[]> groups = new ArrayList<>();
    for (int[] group : field.groups) {
      groups.add(
          group[0] >= areas
              ? group
              : IntStream.concat(
                      Arrays.stream(group), Arrays.stream(group).map(area -> twin + area))
                  .toArray());
    }
    return new Elimination(both.build(), groups);
  }
}
