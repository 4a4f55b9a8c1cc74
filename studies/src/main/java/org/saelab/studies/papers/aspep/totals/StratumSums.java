package org.saelab.studies.papers.aspep.totals;

import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/**
 * The sums by cell over one stratum of one sample, from which both totals and variances follow.
 * With z = w y they are Σ z, Σ y and Σ c z², side by side. One thread fills, reads and empties them
 * in turn.
 */
final class StratumSums {
  private static final int PER_CELL = 3;

  private final ClusterRows rows;
  private final double finite;
  private final double[] sums;

  /** Makes room for the sums, with the factors c = 1 − finite / w of a form of variance. */
  StratumSums(ClusterRows rows, TotalVariance.Form form) {
    this.rows = rows;
    this.finite = form == TotalVariance.Form.DESIGN ? 1 : 0;
    this.sums = new double[PER_CELL * rows.cellCount()];
  }

  /** Adds a stratum's draws. This is the inner loop of an ASPEP replicate. */
  void fill(Sample sample, int stratum) {
    double[] values = rows.values();
    int last = sample.end(stratum);
    for (int draw = sample.start(stratum); draw < last; draw++) {
      double weight = sample.weight(draw);
      double factor = weight * (weight - finite);
      int end = rows.start(sample.unit(draw) + 1);
      for (int row = rows.start(sample.unit(draw)); row < end; row++) {
        int cell = rows.firstCell(row);
        int from = ClusterRows.WIDTH * row;
        // Written out, since the JIT leaves a loop of five rolled.
        add(cell, weight, factor, values[from]);
        add(cell + 1, weight, factor, values[from + 1]);
        add(cell + 2, weight, factor, values[from + 2]);
        add(cell + 3, weight, factor, values[from + 3]);
        add(cell + 4, weight, factor, values[from + 4]);
      }
    }
  }

  private void add(int cell, double weight, double factor, double value) {
    sums[PER_CELL * cell] += value * weight;
    sums[PER_CELL * cell + 1] += value;
    sums[PER_CELL * cell + 2] += value * value * factor;
  }

  /** Adds Σ z and Σ y of some cells to their totals, and empties those cells. */
  void moveInto(double[] weighted, double[] raw, int[] cells) {
    for (int cell : cells) {
      weighted[cell] += sums[PER_CELL * cell];
      raw[cell] += sums[PER_CELL * cell + 1];
      sums[PER_CELL * cell] = 0;
      sums[PER_CELL * cell + 1] = 0;
      sums[PER_CELL * cell + 2] = 0;
    }
  }

  /** Σ c z, which needs no sum of its own, as c w is w − 1 or w. */
  double scaled(int cell) {
    return sums[PER_CELL * cell] - finite * sums[PER_CELL * cell + 1];
  }

  /** Σ c z². */
  double squares(int cell) {
    return sums[PER_CELL * cell + 2];
  }

  /** Σ c. */
  double factors(Sample sample, int stratum) {
    double factors = 0;
    for (int draw = sample.start(stratum), end = sample.end(stratum); draw < end; draw++) {
      factors += 1 - finite / sample.weight(draw);
    }
    return factors;
  }
}
