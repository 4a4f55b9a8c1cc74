package org.saelab.estimators.area;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;

/**
 * Sampling errors that follow an AR(1) within each area, as those of a rotating panel do. Two that
 * lie some lag apart have the correlation ρ^lag, and areas are independent. So a standardised error
 * s depends on the past only through its area's last one, s₀:
 *
 * <pre>s = r s₀ + √(1 − r²) z      r = ρ^lag      z ~ N(0, 1)</pre>
 *
 * @param links one for each sampled row that has an earlier one, in the order of time
 */
public record SamplingCorrelation(List<Link> links) {
  /** Independent errors. */
  public static final SamplingCorrelation NONE = new SamplingCorrelation(List.of());

  /** A row, its area's last sampled row before it, and the correlation r of their errors. */
  public record Link(int row, int earlier, double r) {}

  /** Links the sampled rows, each of which has an area and a time that is distinct within it. */
  public static SamplingCorrelation of(int[] areaOfRow, int[] times, int[] sampled, double rho) {
    if (rho == 0) {
      return NONE;
    }
    int[] rows = sampled.clone();
    IntArrays.unstableSort(
        rows,
        (a, b) ->
            areaOfRow[a] == areaOfRow[b]
                ? Integer.compare(times[a], times[b])
                : Integer.compare(areaOfRow[a], areaOfRow[b]));
    List<Link> links = new ArrayList<>();
    for (int i = 1; i < rows.length; i++) {
      int row = rows[i];
      int earlier = rows[i - 1];
      if (areaOfRow[row] == areaOfRow[earlier]) {
        links.add(new Link(row, earlier, Math.pow(rho, times[row] - times[earlier])));
      }
    }
    return new SamplingCorrelation(links);
  }

  /** Turns each row's z into its s, in place, and returns them. */
  public double[] correlate(double[] scores) {
    for (Link link : links) {
      scores[link.row()] =
          link.r() * scores[link.earlier()]
              + Math.sqrt(1 - link.r() * link.r()) * scores[link.row()];
    }
    return scores;
  }
}
