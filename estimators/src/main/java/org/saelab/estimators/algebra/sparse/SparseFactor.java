package org.saelab.estimators.algebra.sparse;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;

/**
 * The factor L D L' of a sparse positive definite matrix. It gives the determinant, solves, and the
 * inverse's values on the matrix's own pattern, which cost only twice the factor (Takahashi, Fagan
 * and Chin 1973).
 */
public final class SparseFactor {
  private static final double[] NONE = {};

  private final Elimination plan;

  /**
   * Each front's lower triangle. An eliminated node's row holds its pivot d last, and d times its
   * multipliers before that. The boundary's rows are dropped once the parent has them.
   */
  private final double[][][] rows;

  public SparseFactor(Elimination plan, double[] matrix) {
    this.plan = plan;
    rows = new double[plan.fronts.length][][];
    for (int f = rows.length - 1; f >= 0; f--) {
      rows[f] = assemble(plan.fronts[f], matrix);
      eliminate(rows[f], plan.fronts[f].boundary);
    }
  }

  private double[][] assemble(Elimination.Front front, double[] matrix) {
    double[][] dense = new double[front.nodes.length][];
    for (int i = 0; i < dense.length; i++) {
      dense[i] = new double[i + 1];
    }
    int[] entries = front.entries.elements();
    for (int at = 0; at < front.entries.size(); at += 3) {
      dense[entries[at + 1]][entries[at + 2]] = matrix[entries[at]];
    }
    for (int c = 0; c < front.children.size(); c++) {
      int child = front.children.getInt(c);
      int[] places = plan.fronts[child].inParent;
      for (int i = 0; i < places.length; i++) {
        scatter(rows[child][i], places, dense[places[i]]);
        rows[child][i] = NONE;
      }
    }
    return dense;
  }

  private static void scatter(double[] values, int[] places, double[] into) {
    for (int j = 0; j < values.length; j++) {
      into[places[j]] += values[j];
    }
  }

  private static void eliminate(double[][] dense, int boundary) {
    double[] reciprocals = new double[dense.length];
    double[] multipliers = new double[dense.length];
    for (int i = dense.length - 1; i >= 0; i--) {
      int first = Math.max(boundary, i + 1);
      for (int p = first; p < dense.length; p++) {
        multipliers[p] = dense[p][i] * reciprocals[p];
      }
      subtractRows(dense[i], i + 1, dense, multipliers, first, dense.length);
      if (i >= boundary && !(dense[i][i] > 0)) {
        throw new ArithmeticException(
            "a matrix is singular to working precision; look for extreme variances");
      }
      reciprocals[i] = 1 / dense[i][i];
    }
  }

  public double logDeterminant() {
    double sum = 0;
    for (int f = 0; f < rows.length; f++) {
      for (int p = plan.fronts[f].boundary; p < rows[f].length; p++) {
        sum += Math.log(rows[f][p][p]);
      }
    }
    return sum;
  }

  public double[] solve(double[] right) {
    double[] x = right.clone();
    for (int f = rows.length - 1; f >= 0; f--) {
      int[] nodes = plan.fronts[f].nodes;
      for (int p = nodes.length - 1; p >= plan.fronts[f].boundary; p--) {
        double[] row = rows[f][p];
        double scaled = x[nodes[p]] / row[p];
        for (int i = 0; i < p; i++) {
          x[nodes[i]] -= row[i] * scaled;
        }
      }
    }
    return substitute(x);
  }

  /** Returns a normal vector that has this matrix as its precision. */
  public double[] draw(DoubleSupplier normal) {
    double[] x = new double[plan.pattern.size()];
    for (int f = 0; f < rows.length; f++) {
      for (int p = plan.fronts[f].boundary; p < rows[f].length; p++) {
        x[plan.fronts[f].nodes[p]] = Math.sqrt(rows[f][p][p]) * normal.getAsDouble();
      }
    }
    return substitute(x);
  }

  private double[] substitute(double[] x) {
    for (int f = 0; f < rows.length; f++) {
      int[] nodes = plan.fronts[f].nodes;
      for (int p = plan.fronts[f].boundary; p < nodes.length; p++) {
        double[] row = rows[f][p];
        double sum = x[nodes[p]];
        for (int i = 0; i < p; i++) {
          sum -= row[i] * x[nodes[i]];
        }
        x[nodes[p]] = sum / row[p];
      }
    }
    return x;
  }

  /** Returns the inverse's values in the cells of the pattern. */
  public double[] inverse() {
    double[] cells = new double[plan.pattern.cells()];
    // Each front's inverse, which its parent starts by filling in the boundary.
    Map<Integer, double[][]> started = new HashMap<>();
    for (int f = 0; f < rows.length; f++) {
      Elimination.Front front = plan.fronts[f];
      double[][] dense =
          Objects.requireNonNullElseGet(started.remove(f), () -> square(front.nodes.length));
      extendInverse(dense, rows[f], front.boundary);
      int[] entries = front.entries.elements();
      for (int at = 0; at < front.entries.size(); at += 3) {
        cells[entries[at]] = dense[entries[at + 1]][entries[at + 2]];
      }
      for (int c = 0; c < front.children.size(); c++) {
        int child = front.children.getInt(c);
        started.put(child, startInverse(plan.fronts[child], dense));
      }
    }
    return cells;
  }

  private static double[][] square(int size) {
    double[][] square = new double[size][];
    for (int i = 0; i < size; i++) {
      square[i] = new double[size];
    }
    return square;
  }

  private static double[][] startInverse(Elimination.Front child, double[][] parent) {
    double[][] dense = square(child.nodes.length);
    int[] places = child.inParent;
    for (int i = 0; i < places.length; i++) {
      double[] from = parent[places[i]];
      double[] into = dense[i];
      for (int j = 0; j < places.length; j++) {
        into[j] = from[places[j]];
      }
    }
    return dense;
  }

  /**
   * With multipliers l and the inverse Z so far, a node's row is z = −Z l, and ends in 1/d − l'z.
   */
  private static void extendInverse(double[][] inverse, double[][] factor, int boundary) {
    for (int p = boundary; p < inverse.length; p++) {
      double reciprocal = 1 / factor[p][p];
      double[] row = inverse[p];
      subtractRows(row, p, inverse, factor[p], 0, p);
      double sum = 0;
      for (int i = 0; i < p; i++) {
        row[i] *= reciprocal;
        inverse[i][p] = row[i];
        sum += factor[p][i] * row[i];
      }
      row[p] = reciprocal * (1 - sum);
    }
  }

  /**
   * Subtracts Σ factors[r] × rows[r], for r in [from, to), from the first cells of an array. Four
   * rows at a time spare three quarters of its loads and stores, and the compiler vectorises the
   * loop.
   */
  private static void subtractRows(
      double[] into, int length, double[][] rows, double[] factors, int from, int to) {
    int r = from;
    for (; r + 4 <= to; r += 4) {
      subtractFour(into, length, rows, factors, r);
    }
    for (; r < to; r++) {
      double[] row = rows[r];
      double factor = factors[r];
      for (int i = 0; i < length; i++) {
        into[i] -= factor * row[i];
      }
    }
  }

  private static void subtractFour(
      double[] into, int length, double[][] rows, double[] factors, int r) {
    double[] first = rows[r];
    double[] second = rows[r + 1];
    double[] third = rows[r + 2];
    double[] fourth = rows[r + 3];
    double a = factors[r];
    double b = factors[r + 1];
    double c = factors[r + 2];
    double d = factors[r + 3];
    for (int i = 0; i < length; i++) {
      into[i] -= (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
    }
  }
}
