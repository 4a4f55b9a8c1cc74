package org.saelab.estimators.variance;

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

  private final ClusterRows rows;
  private final Form form;
  private final List<Part> parts;

  private TotalVariance(ClusterRows rows, StratifiedDesign design, Form form) {
    this.rows = rows;
    this.form = form;
    this.parts = design.strata().stream().map(stratum -> part(rows, stratum, form)).toList();
  }

  public static TotalVariance of(ClusterRows rows, StratifiedDesign design, Form form) {
    return new TotalVariance(rows, design, form);
  }

  /**
   * Returns each sample's variances by cell. Going stratum by stratum keeps the rows in the cache.
   */
  public List<double[]> estimate(List<Sample> samples) {
    List<double[]> variances =
        samples.stream().map(sample -> new double[rows.cellCount()]).toList();
    double[] sums = new double[rows.cellCount()];
    double[] squares = new double[sums.length];
    for (int h = 0; h < parts.size(); h++) {
      for (int i = 0; i < samples.size(); i++) {
        addStratum(samples.get(i), h, sums, squares, variances.get(i));
      }
    }
    return variances;
  }

  /** The sums and squares are scratch space, which is zero before and after. */
  private void addStratum(
      Sample sample, int stratum, double[] sums, double[] squares, double[] variances) {
    Part part = parts.get(stratum);
    int n = part.certainties() + sample.end(stratum) - sample.start(stratum);
    if (n < 2) {
      return;
    }
    double factors = part.certainties() + addDraws(sample, stratum, sums, squares);
    double inverse = factors > 0 ? 1 / factors : 0;
    double correction = n / (n - 1.0);
    for (int i = 0; i < part.cells().length; i++) {
      int cell = part.cells()[i];
      double sum = sums[cell] + part.sums()[i];
      double square = squares[cell] + part.squares()[i];
      double spread = square - sum * sum * inverse;
      variances[cell] += spread < ROUNDING * square ? 0 : correction * spread;
      sums[cell] = 0;
      squares[cell] = 0;
    }
  }

  /** Adds c z and c z² of the stratum's draws, and returns Σ c. */
  private double addDraws(Sample sample, int stratum, double[] sums, double[] squares) {
    double factors = 0;
    for (int draw = sample.start(stratum); draw < sample.end(stratum); draw++) {
      double weight = sample.weight(draw);
      double factor = form == Form.DESIGN ? 1 - 1 / weight : 1;
      factors += factor;
      int end = rows.start(sample.unit(draw) + 1);
      for (int row = rows.start(sample.unit(draw)); row < end; row++) {
        int cell = rows.firstCell(row);
        for (int v = 0; v < ClusterRows.WIDTH; v++) {
          double z = weight * rows.value(row, v);
          sums[cell + v] += factor * z;
          squares[cell + v] += factor * z * z;
        }
      }
    }
    return factors;
  }

  private static Part part(ClusterRows rows, Stratum stratum, Form form) {
    int[] counted = form == Form.WITH_REPLACEMENT ? stratum.certainties() : new int[0];
    int[] cells =
        rows.cellsOf(
            IntStream.concat(Arrays.stream(stratum.members()), Arrays.stream(counted)).toArray());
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
