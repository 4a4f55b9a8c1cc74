package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each pair of a node and a domain that has units: the count and sums of the vectors z that
 * were added, and their products about their mean, by Welford's update.
 */
final class NodeCells {
  private final int variables;
  private final @Nullable Products products;
  private final int width;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final LongArrayList keys = new LongArrayList();
  private final IntArrayList counts = new IntArrayList();
  private final double[] deviations;
  private double[] values = new double[0];

  // Rows mostly come cluster by cluster, so the last cell is often the next one too.
  private long lastKey = -1;
  private int lastCell;

  /** Without products, only the sums are kept. */
  NodeCells(int variables, @Nullable Products products) {
    this.variables = variables;
    this.products = products;
    width = variables + (products == null ? 0 : products.count());
    deviations = new double[variables];
    numbers.defaultReturnValue(-1);
  }

  void add(int node, int domain, double[] z) {
    long key = (long) node << Integer.SIZE | domain;
    int cell = key == lastKey ? lastCell : find(key);
    int at = cell * width;
    int before = counts.getInt(cell);
    if (products != null && before > 0) {
      for (int a = 0; a < variables; a++) {
        deviations[a] = z[a] - values[at + a] / before;
      }
      for (int pair = 0; pair < products.count(); pair++) {
        values[at + variables + pair] +=
            deviations[products.first()[pair]]
                * deviations[products.second()[pair]]
                * before
                / (before + 1.0);
      }
    }
    for (int a = 0; a < variables; a++) {
      values[at + a] += z[a];
    }
    counts.set(cell, before + 1);
  }

  private int find(long key) {
    int cell = numbers.get(key);
    if (cell < 0) {
      cell = keys.size();
      numbers.put(key, cell);
      keys.add(key);
      counts.add(0);
      values = DoubleArrays.grow(values, Math.multiplyExact(cell + 1, width));
    }
    lastKey = key;
    lastCell = cell;
    return cell;
  }

  int size() {
    return keys.size();
  }

  int node(int cell) {
    return (int) (keys.getLong(cell) >>> Integer.SIZE);
  }

  int domain(int cell) {
    return (int) keys.getLong(cell);
  }

  int count(int cell) {
    return counts.getInt(cell);
  }

  double sum(int cell, int variable) {
    return values[cell * width + variable];
  }

  double[] sums(int cell) {
    return Arrays.copyOfRange(values, cell * width, cell * width + variables);
  }

  double product(int cell, int pair) {
    return values[cell * width + variables + pair];
  }
}
