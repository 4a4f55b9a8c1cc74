package org.saelab.estimators.algebra.sparse;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The cells of a symmetric matrix that may be other than zero. A matrix on a pattern is an array
 * with a value for each cell of the lower triangle, which always has the diagonal.
 */
public final class SparsePattern {
  /** Where each row's cells start, and their columns, in order. */
  final int[] starts;

  final int[] columns;

  private SparsePattern(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
  }

  /** Collects cells in any order, from either triangle, and any number of times. */
  public static final class Builder {
    private final int size;
    private final LongArrayList cells = new LongArrayList();

    public Builder(int size) {
      this.size = size;
      for (int node = 0; node < size; node++) {
        add(node, node);
      }
    }

    public void add(int i, int j) {
      cells.add(((long) Math.max(i, j) << Integer.SIZE) | Math.min(i, j));
    }

    /** Adds the cell of every pair of these nodes. */
    public void addClique(int[] nodes) {
      for (int a = 0; a < nodes.length; a++) {
        for (int b = 0; b < a; b++) {
          add(nodes[a], nodes[b]);
        }
      }
    }

    public SparsePattern build() {
      long[] sorted = cells.toLongArray();
      LongArrays.radixSort(sorted);
      int[] starts = new int[size + 1];
      int[] columns = new int[sorted.length];
      int count = 0;
      for (int at = 0; at < sorted.length; at++) {
        if (at == 0 || sorted[at] != sorted[at - 1]) {
          columns[count++] = (int) sorted[at];
          starts[(int) (sorted[at] >> Integer.SIZE) + 1] = count;
        }
      }
      return new SparsePattern(starts, Arrays.copyOf(columns, count));
    }
  }

  /** Receives a cell of the lower triangle, with its place in a matrix's array. */
  public interface CellVisitor {
    void visit(int row, int column, int cell);
  }

  public int size() {
    return starts.length - 1;
  }

  public int cells() {
    return columns.length;
  }

  public int diagonal(int node) {
    return starts[node + 1] - 1;
  }

  /** Returns the place of a cell that the pattern has. */
  public int cell(int i, int j) {
    int row = Math.max(i, j);
    return Arrays.binarySearch(columns, starts[row], starts[row + 1], Math.min(i, j));
  }

  public void forEach(CellVisitor visitor) {
    for (int row = 0; row < size(); row++) {
      for (int cell = starts[row]; cell < starts[row + 1]; cell++) {
        visitor.visit(row, columns[cell], cell);
      }
    }
  }

  /** Returns the other nodes that share a cell with each node. */
  public int[][] adjacency() {
    int[] degrees = new int[size()];
    forEach(
        (row, column, cell) -> {
          if (row != column) {
            degrees[row]++;
            degrees[column]++;
          }
        });
    int[][] adjacent = new int[size()][];
    Arrays.setAll(adjacent, node -> new int[degrees[node]]);
    forEach(
        (row, column, cell) -> {
          if (row != column) {
            adjacent[row][--degrees[row]] = column;
            adjacent[column][--degrees[column]] = row;
          }
        });
    return adjacent;
  }

  public double[] times(double[] matrix, double[] vector) {
    double[] product = new double[size()];
    for (int row = 0; row < product.length; row++) {
      double sum = matrix[diagonal(row)] * vector[row];
      for (int cell = starts[row]; cell < diagonal(row); cell++) {
        sum += matrix[cell] * vector[columns[cell]];
        product[columns[cell]] += matrix[cell] * vector[row];
      }
      product[row] += sum;
    }
    return product;
  }

  /** Returns tr(A B). One of the two may be the cells of a dense matrix, such as an inverse. */
  public double trace(double[] a, double[] b) {
    double sum = 2 * ArrayMaths.dot(a, b);
    for (int node = 0; node < size(); node++) {
      sum -= a[diagonal(node)] * b[diagonal(node)];
    }
    return sum;
  }
}
