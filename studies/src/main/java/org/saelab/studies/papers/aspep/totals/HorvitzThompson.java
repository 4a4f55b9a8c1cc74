package org.saelab.studies.papers.aspep.totals;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;

/**
 * The weighted sum Σ w_k y_k of every cell with its variance, and the raw sum Σ y_k (Dumbacher and
 * Larsen, section 2.3).
 */
public final class HorvitzThompson {
  /**
   * One sample's sums, certainties included, and the estimated variances of the weighted ones if
   * they were asked for.
   */
  public record Totals(double[] weighted, double[] raw, double @Nullable [] variances) {}

  /** The cells that a stratum reaches, and their places among the stratum's sums. */
  private record Reach(int[] cells, int[] places) {}

  private final ClusterRows rows;
  private final TotalVariance.Form form;
  private final TotalVariance variance;
  private final double[] certain;
  private final List<Reach> reaches;

  private HorvitzThompson(ClusterRows rows, StratifiedDesign design, TotalVariance.Form form) {
    this.rows = rows;
    this.form = form;
    this.variance = TotalVariance.of(rows, design, form);
    this.certain = new double[rows.cellCount()];
    this.reaches =
        design.strata().stream()
            .map(stratum -> rows.cellsOf(stratum.uncertain()))
            .map(cells -> new Reach(cells, Arrays.stream(cells).map(StratumSums::place).toArray()))
            .toList();
    for (int unit : design.certainties()) {
      rows.addTo(certain, unit, 1);
    }
  }

  public static HorvitzThompson of(
      ClusterRows rows, StratifiedDesign design, TotalVariance.Form form) {
    return new HorvitzThompson(rows, design, form);
  }

  /**
   * Returns each sample's totals. Going stratum by stratum keeps the rows and sums in the cache.
   */
  public List<Totals> totals(List<Sample> samples, boolean withVariances) {
    List<Totals> totals =
        samples.stream()
            .map(
                sample ->
                    new Totals(
                        certain.clone(),
                        certain.clone(),
                        withVariances ? new double[certain.length] : null))
            .toList();
    StratumSums sums = new StratumSums(rows, form);
    for (int h = 0; h < reaches.size(); h++) {
      for (int i = 0; i < samples.size(); i++) {
        sums.fill(samples.get(i), h);
        double[] variances = totals.get(i).variances();
        if (variances != null) {
          variance.add(samples.get(i), h, sums, variances);
        }
        move(sums, reaches.get(h), totals.get(i).weighted(), totals.get(i).raw());
      }
    }
    return totals;
  }

  private static void move(StratumSums sums, Reach reach, double[] weighted, double[] raw) {
    int[] cells = reach.cells();
    int[] places = reach.places();
    for (int i = 0; i < cells.length; i++) {
      weighted[cells[i]] += sums.weighted(places[i]);
      raw[cells[i]] += sums.raw(places[i]);
      sums.empty(places[i]);
    }
  }
}
