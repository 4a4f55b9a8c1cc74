package org.saelab.estimators.direct;

import java.util.List;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;

/**
 * The weighted sum Σ w_k y_k and the raw sum Σ y_k of every cell (Dumbacher and Larsen, section
 * 2.3).
 */
public final class HorvitzThompson {
  /** One sample's sums, certainties included. */
  public record Totals(double[] weighted, double[] raw) {}

  private final ClusterRows rows;
  private final double[] certain;
  private final List<int[]> reached;

  private HorvitzThompson(ClusterRows rows, StratifiedDesign design) {
    this.rows = rows;
    this.certain = new double[rows.cellCount()];
    this.reached =
        design.strata().stream().map(stratum -> rows.cellsOf(stratum.members())).toList();
    for (int unit : design.certainties()) {
      rows.addTo(certain, unit, 1);
    }
  }

  public static HorvitzThompson of(ClusterRows rows, StratifiedDesign design) {
    return new HorvitzThompson(rows, design);
  }

  /**
   * Returns each sample's totals. Going stratum by stratum keeps the rows and sums in the cache.
   */
  public List<Totals> totals(List<Sample> samples) {
    List<Totals> totals =
        samples.stream().map(sample -> new Totals(certain.clone(), certain.clone())).toList();
    double[] pairs = new double[2 * certain.length];
    for (int h = 0; h < reached.size(); h++) {
      for (int i = 0; i < samples.size(); i++) {
        sum(samples.get(i), h, pairs);
        move(pairs, reached.get(h), totals.get(i).weighted(), totals.get(i).raw());
      }
    }
    return totals;
  }

  private void sum(Sample sample, int stratum, double[] pairs) {
    for (int draw = sample.start(stratum); draw < sample.end(stratum); draw++) {
      double weight = sample.weight(draw);
      int end = rows.start(sample.unit(draw) + 1);
      for (int row = rows.start(sample.unit(draw)); row < end; row++) {
        int at = 2 * rows.firstCell(row);
        // Written out, since the JIT leaves a loop of five rolled.
        add(pairs, at, weight, rows.value(row, 0));
        add(pairs, at + 2, weight, rows.value(row, 1));
        add(pairs, at + 4, weight, rows.value(row, 2));
        add(pairs, at + 6, weight, rows.value(row, 3));
        add(pairs, at + 8, weight, rows.value(row, 4));
      }
    }
  }

  private static void add(double[] pairs, int at, double weight, double value) {
    pairs[at] += weight * value;
    pairs[at + 1] += value;
  }

  private static void move(double[] pairs, int[] cells, double[] weighted, double[] raw) {
    for (int cell : cells) {
      weighted[cell] += pairs[2 * cell];
      raw[cell] += pairs[2 * cell + 1];
      pairs[2 * cell] = 0;
      pairs[2 * cell + 1] = 0;
    }
  }
}
