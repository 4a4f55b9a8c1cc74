package org.saelab.estimators.spatial.bym;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.Elimination;
import org.saelab.estimators.algebra.sparse.SparsePattern;
import org.saelab.population.InputException;

/**
 * The precision Q of the spatial effects of BYM2 (Freni-Sterrantino, Ventrucci and Rue 2018). In
 * each connected component it is (degrees − adjacency) times a scale, and the effects sum to 0. The
 * scale makes the geometric mean of their variances 1. An island's effect is standard normal.
 */
final class ScaledGraph {
  static final int ISLAND = -1;

  final Elimination plan;

  /** Each area's component, in the order of their first areas, or {@link #ISLAND}. */
  final int[] components;

  /** Each component's first area. */
  final int[] anchors;

  final double[] scales;

  /** Q, on the plan's pattern. */
  final double[] precision;

  /** Takes each area's neighbours, with every link in both directions. */
  ScaledGraph(int[][] neighbours) {
    components = components(neighbours);
    int count = Arrays.stream(components).max().orElse(ISLAND) + 1;
    if (count == 0) {
      throw new InputException(
          "no two domains are neighbours, so there is no spatial effect to fit. Use fh-eblup.");
    }
    anchors = new int[count];
    SparsePattern.Builder cells = new SparsePattern.Builder(neighbours.length);
    for (int area = neighbours.length - 1; area >= 0; area--) {
      for (int other : neighbours[area]) {
        cells.add(area, other);
        anchors[components[area]] = area;
      }
    }
    plan = Elimination.of(cells.build());

    double[] unscaled = precision(neighbours, ArrayMaths.filled(count, 1));
    double[] variances = new ConstrainedField(this, unscaled, new double[size()]).variances();
    double[] logSums = sums(ArrayMaths.tabulate(size(), area -> Math.log(variances[area])));
    double[] sizes = sums(ArrayMaths.filled(size(), 1));
    scales = ArrayMaths.tabulate(count, c -> Math.exp(logSums[c] / sizes[c]));
    precision = precision(neighbours, scales);
  }

  private static int[] components(int[][] neighbours) {
    int[] components = new int[neighbours.length];
    Arrays.fill(components, ISLAND);
    int[] stack = new int[neighbours.length];
    int count = 0;
    for (int first = 0; first < neighbours.length; first++) {
      if (components[first] != ISLAND || neighbours[first].length == 0) {
        continue;
      }
      components[first] = count;
      stack[0] = first;
      for (int waiting = 1; waiting > 0; ) {
        for (int other : neighbours[stack[--waiting]]) {
          if (components[other] == ISLAND) {
            components[other] = count;
            stack[waiting++] = other;
          }
        }
      }
      count++;
    }
    return components;
  }

  private double[] precision(int[][] neighbours, double[] factors) {
    double[] matrix = new double[plan.pattern().cells()];
    plan.pattern()
        .forEach(
            (row, column, cell) ->
                matrix[cell] =
                    components[row] == ISLAND
                        ? 1
                        : factors[components[row]] * (row == column ? neighbours[row].length : -1));
    return matrix;
  }

  int size() {
    return components.length;
  }

  /** Returns the field with the precision Q + diag(extra). */
  ConstrainedField field(double[] extra) {
    return new ConstrainedField(this, precision, extra);
  }

  /** Returns each component's sum of its areas' values. */
  double[] sums(double[] values) {
    double[] sums = new double[anchors.length];
    for (int area = 0; area < values.length; area++) {
      if (components[area] != ISLAND) {
        sums[components[area]] += values[area];
      }
    }
    return sums;
  }

  /** Adds to each area but the islands its part, times its component's factor. */
  double[] add(double[] into, double[] factors, double[] parts) {
    for (int area = 0; area < into.length; area++) {
      if (components[area] != ISLAND) {
        into[area] += factors[components[area]] * parts[area];
      }
    }
    return into;
  }
}
