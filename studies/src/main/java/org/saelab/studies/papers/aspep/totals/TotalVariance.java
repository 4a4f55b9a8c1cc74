package org.saelab.studies.papers.aspep.totals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;

/**
 * The variance of Horvitz-Thompson totals under a stratified design. With z_k = w_k y_k, which is 0
 * for a unit outside the domain, each stratum of n units adds
 *
 * <pre>n / (n − 1) × [Σ c_k z_k² − (Σ c_k z_k)² / Σ c_k]</pre>
 *
 * <p>and a stratum of one unit adds nothing.
 */
public final class TotalVariance {
  /** Which units count, and their factors c_k. */
  public enum Form {
    /** Hájek's approximation: c_k = 1 − 1/w_k, so certainties have no variance and do not count. */
    DESIGN,

    /** c_k = 1 for every sampled unit, certainties too. */
    WITH_REPLACEMENT
  }

  /** The cells that a stratum reaches, with Σ z and Σ z² over the certainties that count. */
  private record Part(int[] cells, int certainties, double[] sums, double[] squares) {}

  /** What is left of Σ c z² below this share is rounding error. */
  private static final double ROUNDING = 1e-13;

  private final List<Part> parts;

  TotalVariance(ClusterRows rows, StratifiedDesign design, Form form) {

    this.parts = design.strata().stream().map(stratum -> part(rows, stratum, form)).toList();
  }

  /** Adds a stratum's share of each cell's variance, given the sums of its draws. */
  void add(Sample sample, int stratum, StratumSums sums, double[] variances) {
    Part part = parts.get(stratum);
    int n = part.certainties() + sample.end(stratum) - sample.start(stratum);
    if (n < 2) {
      return;
    }
    double factors = part.certainties() + sums.factors(sample, stratum);
    double inverse = factors > 0 ? 1 / factors : 0;
    double correction = n / (n - 1.0);
    for (int i = 0; i < part.cells().length; i++) {
      double sum = sums.scaled(part.cells()[i]) + part.sums()[i];
      double square = sums.squares(part.cells()[i]) + part.squares()[i];
      double spread = square - sum * sum * inverse;
      variances[part.cells()[i]] += spread < ROUNDING * square ? 0 : correction * spread;
    }
  }

  private static Part part(ClusterRows rows, Stratum stratum, Form form) {
    int[] counted = form == Form.WITH_REPLACEMENT ? stratum.certainties() : new int[0];
    int[] cells =
        rows.cellsOf(
            IntStream.concat(Arrays.stream(stratum.uncertain()), Arrays.stream(counted)).toArray());
    Part part = new Part(cells, counted.length, new double[cells.length], new double[cells.length]);

    for (int unit : counted) {
      for (int row = rows.start(unit); row < rows.start(unit + 1); row++) {
        int first = Arrays.binarySearch(cells, rows.firstCell(row));
        for (int v = 0; v < ClusterRows.WIDTH; v++) {
          part.sums()[first + v] += rows.value(row, v);
          part.squares()[first + v] += rows.value(row, v) * rows.value(row, v);
        }
      }
    }
    return part;
  }
}
