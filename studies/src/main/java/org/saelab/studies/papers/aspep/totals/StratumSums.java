package org.saelab.studies.papers.aspep.totals;

import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/**
 * The sums by cell over one stratum of one sample, from which both totals and variances follow.
 * With z = w y they are Σ z, Σ y and Σ c z². One thread fills, reads and empties them in turn.
 */
public final class StratumSums {
  private static final RowKernel KERNEL = new RowKernel();

  private final ClusterRows rows;
  private final double finite;
  private final double[] sums;

  /** Makes room for the sums, with the factors c of a form of variance. */
  public StratumSums(ClusterRows rows, TotalVariance.Form form) {
    this.rows = rows;
    this.finite = form == TotalVariance.Form.DESIGN ? 1 : 0;
    this.sums = new double[RowKernel.SPREAD * rows.cellCount()];
  }

  /** Returns the place by which the other methods know a cell. */
  public static int place(int cell) {
    int variable = cell % ClusterRows.WIDTH;
    return RowKernel.SPREAD * (cell - variable) + variable;
  }

  public void fill(Sample sample, int stratum) {
    KERNEL.add(rows, sample, stratum, finite, sums);
  }

  /** Σ z. */
  public double weighted(int place) {
    return sums[place];
  }

  /** Σ y. */
  public double raw(int place) {
    return sums[place + RowKernel.RAW];
  }

  public void empty(int place) {
    sums[place] = 0;
    sums[place + RowKernel.RAW] = 0;
    sums[place + RowKernel.SQUARES] = 0;
  }

  /** Σ c z, which needs no sum of its own, as c w is w − 1 or w. */
  double scaled(int place) {
    return weighted(place) - finite * raw(place);
  }

  /** Σ c z². */
  double squares(int place) {
    return sums[place + RowKernel.SQUARES];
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
