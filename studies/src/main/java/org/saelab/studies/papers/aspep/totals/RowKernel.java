package org.saelab.studies.papers.aspep.totals;

import org.saelab.core.Lanes;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/** Sums the rows of one stratum's draws: the inner loop of an ASPEP replicate. */
class RowKernel {
  /** A domain's sums start at its first cell times this. */
  static final int SPREAD = 5;

  /** From there, the places of Σ y and of Σ c w² y²; Σ w y comes first. */
  static final int RAW = Lanes.MOST;

  static final int SQUARES = 2 * Lanes.MOST;

  /** Adds the draws to the sums, with c = 1 − finite / w. */
  void add(ClusterRows rows, Sample sample, int stratum, double finite, double[] sums) {
    double[] values = rows.values();
    int last = sample.end(stratum);
    for (int draw = sample.start(stratum); draw < last; draw++) {
      double weight = sample.weight(draw);
      double factor = weight * (weight - finite);
      int end = rows.start(sample.unit(draw) + 1);
      for (int row = rows.start(sample.unit(draw)); row < end; row++) {
        int at = SPREAD * rows.firstCell(row);
        int from = ClusterRows.WIDTH * row;
        // Written out, since the JIT leaves a loop of five rolled.
        add(sums, at, weight, factor, values[from]);
        add(sums, at + 1, weight, factor, values[from + 1]);
        add(sums, at + 2, weight, factor, values[from + 2]);
        add(sums, at + 3, weight, factor, values[from + 3]);
        add(sums, at + 4, weight, factor, values[from + 4]);
      }
    }
  }

  private static void add(double[] sums, int at, double weight, double factor, double value) {
    sums[at] += value * weight;
    sums[at + RAW] += value;
    sums[at + SQUARES] += value * value * factor;
  }
}
