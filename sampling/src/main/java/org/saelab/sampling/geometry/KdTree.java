package org.saelab.sampling.geometry;

import java.util.Arrays;
import org.saelab.core.Indices;

/**
 * Points in a k-d tree (Bentley 1975), which a {@link NeighbourSearch} searches. A node holds a run
 * of the points, and is cut at the mean of its widest coordinate. The tree numbers the points in
 * its own order, so that neighbours lie together in memory. Threads may share a tree.
 */
public final class KdTree {
  static final int ROOT = 0;
  static final int NONE = -1;

  /** A leaf has at most so many points, unless they all coincide. */
  static final int LEAF_SIZE = 32;

  /** A node's widest coordinate is judged from about so many of its points. */
  private static final int JUDGED = 16;

  /** By dimension and then point. Zeros make up at least two dimensions. */
  final double[][] coordinates;

  private final double[] across;
  private final double[] along;

  final int[] leafOfPoint;

  // By node. The children of a node are numbered lower[node] and lower[node] + 1.
  int[] parents = new int[0];
  int[] lower = new int[0];
  int[] starts = new int[0];
  int[] sizes = new int[0];
  int[] axes = new int[0];
  double[] cuts = new double[0];

  private final int[] rows;
  private int nodes;

  /** Takes the points' coordinates, by dimension and then row. */
  public KdTree(double[][] columns, int count) {
    rows = new int[count];
    Arrays.setAll(rows, row -> row);
    leafOfPoint = new int[count];
    addNode(NONE, 0, count);
    for (int node = ROOT; node < nodes; node++) {
      int stride = Math.max(1, sizes[node] / JUDGED);
      if (sizes[node] <= LEAF_SIZE || !(split(node, columns, stride) || split(node, columns, 1))) {
        Arrays.fill(leafOfPoint, starts[node], starts[node] + sizes[node], node);
      }
    }
    coordinates = new double[Math.max(2, columns.length)][];
    Arrays.setAll(
        coordinates,
        axis -> axis < columns.length ? Indices.pick(columns[axis], rows) : new double[count]);
    across = coordinates[0];
    along = coordinates[1];
  }

  /**
   * Returns columns that are scaled to a weighted variance of 1, so that no distance depends on
   * their units. Constant columns are left out.
   */
  public static double[][] standardised(double[][] columns, double[] weights) {
    double[][] scaled = new double[columns.length][];
    int kept = 0;
    for (double[] column : columns) {
      double total = 0;
      double sum = 0;
      double squares = 0;
      for (int k = 0; k < column.length; k++) {
        double gap = column[k] - column[0];
        total += weights[k];
        sum += weights[k] * gap;
        squares += weights[k] * gap * gap;
      }
      if (squares > 0) {
        double origin = column[0];
        double scale = 1 / Math.sqrt(squares / total - Math.pow(sum / total, 2));
        scaled[kept] = new double[column.length];
        Arrays.setAll(scaled[kept++], k -> (column[k] - origin) * scale);
      }
    }
    return Arrays.copyOf(scaled, kept);
  }

  /** Returns the row of the columns that a point came from. */
  public int row(int point) {
    return rows[point];
  }

  public double squaredDistance(int first, int second) {
    // Most uses have two dimensions, for which a loop would cost more than the arithmetic.
    double x = across[first] - across[second];
    double y = along[first] - along[second];
    double sum = x * x + y * y;
    for (int axis = 2; axis < coordinates.length; axis++) {
      double gap = coordinates[axis][first] - coordinates[axis][second];
      sum += gap * gap;
    }
    return sum;
  }

  /** Gives a node two children, unless the points at every so many places coincide. */
  private boolean split(int node, double[][] columns, int stride) {
    int start = starts[node];
    int end = start + sizes[node];
    int judged = (sizes[node] + stride - 1) / stride;
    double widest = 0;
    for (int axis = 0; axis < columns.length; axis++) {
      double[] column = columns[axis];
      double origin = column[rows[start]];
      double sum = 0;
      double squares = 0;
      for (int point = start; point < end; point += stride) {
        double gap = column[rows[point]] - origin;
        sum += gap;
        squares += gap * gap;
      }
      double spread = squares - sum * sum / judged;
      if (spread > widest) {
        widest = spread;
        axes[node] = axis;
        cuts[node] = origin + sum / judged;
      }
    }
    int middle = widest > 0 ? partition(start, end, columns[axes[node]], cuts[node]) : start;
    if (middle == start || middle == end) {
      return false;
    }
    lower[node] = nodes;
    addNode(node, start, middle - start);
    addNode(node, middle, end - middle);
    return true;
  }

  /** Moves the points below a cut to the front. */
  private int partition(int start, int end, double[] column, double cut) {
    int middle = start;
    for (int point = start; point < end; point++) {
      int row = rows[point];
      rows[point] = rows[middle];
      rows[middle] = row;
      middle += Branchless.signBit(column[row] - cut);
    }
    return middle;
  }

  private void addNode(int parent, int start, int size) {
    if (nodes == parents.length) {
      int capacity = 2 * nodes + rows.length / LEAF_SIZE + 1;
      parents = Arrays.copyOf(parents, capacity);
      lower = Arrays.copyOf(lower, capacity);
      starts = Arrays.copyOf(starts, capacity);
      sizes = Arrays.copyOf(sizes, capacity);
      axes = Arrays.copyOf(axes, capacity);
      cuts = Arrays.copyOf(cuts, capacity);
    }
    parents[nodes] = parent;
    lower[nodes] = NONE;
    starts[nodes] = start;
    sizes[nodes++] = size;
  }
}
