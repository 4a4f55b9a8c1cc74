package org.saelab.studies.papers.aspep.totals;

import java.util.ArrayList;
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

  private final ClusterRows rows;
  private final TotalVariance.Form form;
  private final TotalVariance variance;
  private final double[] certain;

  /** The cells that each stratum's draws can reach. */
  private final List<int[]> cells;

  private HorvitzThompson(ClusterRows rows, StratifiedDesign design, TotalVariance.Form form) {
    this.rows = rows;
    this.form = form;
    this.variance = new TotalVariance(rows, design, form);
    this.certain = new double[rows.cellCount()];
    this.cells = design.strata().stream().map(one -> rows.cellsOf(one.uncertain())).toList();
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
    List<Totals> totals = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      double[] variances = withVariances ? new double[certain.length] : null;
      totals.add(new Totals(certain.clone(), certain.clone(), variances));
    }
    StratumSums sums = new StratumSums(rows, form);
    for (int h = 0; h < cells.size(); h++) {
      for (int i = 0; i < samples.size(); i++) {
        sums.fill(samples.get(i), h);
        double[] variances = totals.get(i).variances();
        if (variances != null) {
          variance.add(samples.get(i), h, sums, variances);
        }
        sums.moveInto(totals.get(i).weighted(), totals.get(i).raw(), cells.get(h));
      }
    }
    return totals;
  }
}
