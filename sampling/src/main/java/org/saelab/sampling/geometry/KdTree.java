package org.saelab.sampling.geometry;

import java.util.Arrays;

/**
 * Points in a k-d tree (Bentley 1975), which a {@link NeighbourSearch} searches. A node holds a run
 * of the points, and is cut at the mean of its widest coordinate. The tree numbers the points in
 * its own order, so that neighbours lie together in memory. Threads may share a tree.
 */
public final class KdTree {
  static final int ROOT = 0;
  static final int NONE = -1;

  /** A leaf has at most so many points, unless they all coincide. */
  static final int LEAF_SIZE = 16;

  final int dimensions;

  /** By point and then dimension. */
  final double[] coordinates;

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
    dimensions = columns.length;
    rows = new int[count];
    Arrays.setAll(rows, row -> row);
    leafOfPoint = new int[count];
    addNode(NONE, 0, count);
    for (int node = ROOT; node < nodes; node++) {
      if (sizes[node] <= LEAF_SIZE || !split(node, columns)) {
        Arrays.fill(leafOfPoint, starts[node], starts[node] + sizes[node], node);
      }
    }
    coordinates = new double[Math.multiplyExact(count, dimensions)];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int point = 0; point < count; point++) {
        coordinates[point * dimensions + axis] = columns[axis][rows[point]];
      }
    }
  }

  /**
   * Returns columns that are centred and scaled to the same weighted variance, so that no distance
   * depends on their units. Constant columns are left out.
   */
  public static double[][] standardised(double[][] columns, double[] weights) {
    double[] ones = new double[weights.length];
    Arrays.fill(ones, 1);
    double[][] scaled = new double[columns.length][];
    int kept = 0;
    for (double[] column : columns) {
      double[] shifted = new double[column.length];
      Arrays.setAll(shifted, k -> column[k] - column[0]);
      OrthonormalBasis basis = new OrthonormalBasis(weights);
      if (basis.add(ones) && basis.add(shifted)) {
        scaled[kept++] = basis.column(1);
      }
    }
    return Arrays.copyOf(scaled, kept);
  }

  /** Returns the row of the columns that a point came from. */
  public int row(int point) {
    return rows[point];
  }

  public double squaredDistance(int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double gap = coordinates[first * dimensions + axis] - coordinates[second * dimensions + axis];
      sum += gap * gap;
    }
    return sum;
  }

  /** Gives a node two children, unless its points coincide. */
  private boolean split(int node, double[][] columns) {
    int start = starts[node];
    int end = start + sizes[node];
    double widest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double[] column = columns[axis];
      double origin = column[rows[start]];
      double sum = 0;
      double squares = 0;
      for (int point = start; point < end; point++) {
        double gap = column[rows[point]] - origin;
        sum += gap;
        squares += gap * gap;
      }
      double spread = squares - sum * sum / sizes[node];
      if (spread > widest) {
        widest = spread;
        axes[node] = axis;
        cuts[node] = origin + sum / sizes[node];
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

  /** Moves the points below a cut to the front. It counts by the sign bit, to avoid a branch. */
  private int partition(int start, int end, double[] column, double cut) {
    int middle = start;
    for (int point = start; point < end; point++) {
      int row = rows[point];
      rows[point] = rows[middle];
      rows[middle] = row;
      middle += (int) (Double.doubleToRawLongBits(column[row] - cut) >>> (Long.SIZE - 1));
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
