package org.saelab.population.census;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One date of a census. A government is a cluster of rows, one for each of its domains, and a row
 * has a value of each variable. The cell of a variable in a domain is domain × 5 + variable.
 */
public final class ClusterRows {
  /** The number of variables. As a constant it lets the JIT unroll the loops over them. */
  public static final int WIDTH = 5;

  private final int domainCount;
  private final int[] starts;
  private final int[] firstCells;
  private final double[] values;

  private ClusterRows(int domainCount, int[] starts, int[] firstCells, double[] values) {
    this.domainCount = domainCount;
    this.starts = starts;
    this.firstCells = firstCells;
    this.values = values;
  }

  public int cellCount() {
    return domainCount * WIDTH;
  }

  /** Returns the unit's first row. Its rows end where those of {@code unit + 1} start. */
  public int start(int unit) {
    return starts[unit];
  }

  public int rowCount(int unit) {
    return starts[unit + 1] - starts[unit];
  }

  /** Returns the cell of the row's first variable. */
  public int firstCell(int row) {
    return firstCells[row];
  }

  public double value(int row, int variable) {
    return values[row * WIDTH + variable];
  }

  /** Returns all values, row after row, and then a spare row, which a wide read may run into. */
  public double[] values() {
    return values;
  }

  /** Adds a unit's values, times a weight, to their cells. */
  public void addTo(double[] cells, int unit, double weight) {
    for (int row = starts[unit]; row < starts[unit + 1]; row++) {
      for (int v = 0; v < WIDTH; v++) {
        cells[firstCells[row] + v] += weight * value(row, v);
      }
    }
  }

  /** Returns, in order, the cells that any of the units has a row for. */
  public int[] cellsOf(int[] units) {
    BitSet cells = new BitSet();
    for (int unit : units) {
      for (int row = starts[unit]; row < starts[unit + 1]; row++) {
        cells.set(firstCells[row], firstCells[row] + WIDTH);
      }
    }
    return cells.stream().toArray();
  }

  /** Returns the population total of every cell. */
  public double[] cellTotals() {
    double[] totals = new double[cellCount()];
    for (int unit = 0; unit < starts.length - 1; unit++) {
      addTo(totals, unit, 1);
    }
    return totals;
  }

  /** Sums over domains; the total of a unit and variable is at unit × 5 + variable. */
  public double[] unitTotals() {
    double[] totals = new double[(starts.length - 1) * WIDTH];
    for (int unit = 0; unit < starts.length - 1; unit++) {
      for (int row = starts[unit]; row < starts[unit + 1]; row++) {
        for (int v = 0; v < WIDTH; v++) {
          totals[unit * WIDTH + v] += value(row, v);
        }
      }
    }
    return totals;
  }

  /** Collects rows in the order of their units; a unit may have one row for each domain. */
  public static final class Builder {
    private int[] units = new int[1024];
    private int[] firstCells = new int[1024];
    private double[] values = new double[1024 * WIDTH];
    private int size;

    public void add(int unit, int domain, double[] row) {
      if (size > 0 && unit < units[size - 1]) {
        throw new IllegalArgumentException("unit " + unit + " comes after unit " + units[size - 1]);
      }
      if (size == units.length) {
        units = Arrays.copyOf(units, 2 * size);
        firstCells = Arrays.copyOf(firstCells, 2 * size);
        values = Arrays.copyOf(values, 2 * size * WIDTH);
      }
      units[size] = unit;
      firstCells[size] = domain * WIDTH;
      System.arraycopy(row, 0, values, WIDTH * size++, WIDTH);
    }

    public ClusterRows build(int unitCount, int domainCount) {
      int[] starts = new int[unitCount + 1];
      for (int row = 0; row < size; row++) {
        starts[units[row] + 1]++;
      }
      for (int unit = 0; unit < unitCount; unit++) {
        starts[unit + 1] += starts[unit];
      }
      return new ClusterRows(
          domainCount,
          starts,
          Arrays.copyOf(firstCells, size),
          Arrays.copyOf(values, (size + 1) * WIDTH));
    }
  }
}
