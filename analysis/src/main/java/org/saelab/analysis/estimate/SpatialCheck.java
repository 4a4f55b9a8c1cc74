package org.saelab.analysis.estimate;

import java.util.Arrays;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.spatial.Moran;
import org.saelab.results.table.Sheet;
import org.saelab.tables.maps.Neighbours;

/** What a fit says of its neighbours: the links that it used, and Moran's I of its residuals. */
final class SpatialCheck {
  private final Neighbours neighbours;
  private final boolean isModelled;

  SpatialCheck(Neighbours neighbours, boolean isModelled) {
    this.neighbours = neighbours;
    this.isModelled = isModelled;
  }

  /**
   * The residuals are the direct less the model's estimates, in direct standard errors. Periods are
   * not mixed.
   */
  void addTo(Findings findings, double[] estimates, FileLines lines) {
    findings.notes.add(neighbours.sentence());
    findings.sheets.putIfAbsent("neighbours", neighbours.pairs());
    Sheet keys = lines.keys();
    int[] layers = Indices.code(keys.rows(), lines::layer).codes();
    int[][] links = neighbours.ofRows(line -> keys.cell(line, "domain"), layers);
    Arrays.setAll(
        links,
        line ->
            links[line] == null
                ? new int[0]
                : Arrays.stream(links[line])
                    .filter(other -> layers[other] == layers[line])
                    .toArray());
    double[] residuals = new double[estimates.length];
    Arrays.setAll(
        residuals,
        line ->
            (lines.direct()[line] - estimates[line]) / Math.sqrt(lines.directVariances()[line]));
    Moran.of(residuals, links)
        .ifPresent(
            moran -> {
              findings.parameters.put("moran_i", figure(moran.value(), moran.sd()));
              findings.parameters.put("moran_p", figure(moran.pValue(), Double.NaN));
              findings.notes.add(
                  "Moran's I of the residuals is %s, where chance alone gives %s ± %s. %s"
                      .formatted(
                          Numbers.fixed(moran.value(), 3),
                          Numbers.fixed(moran.expected(), 3),
                          Numbers.fixed(moran.sd(), 3),
                          verdict(moran)));
            });
  }

  private String verdict(Moran moran) {
    if (isModelled) {
      return moran.pValue() < 0.05
          ? "Some of the spatial pattern remains."
          : "A spatial model that fits leaves it below zero.";
    }
    return moran.pValue() < 0.05
        ? "Neighbours are alike in ways that the model misses, so fh-spatial may do better."
        : "It shows no spatial pattern that the model misses.";
  }

  /** Returns a figure that has no posterior, as a row of the parameters. */
  private static Marginal figure(double value, double sd) {
    double none = Double.NaN;
    return new Marginal(value, sd, none, value, none, none, none, none, none);
  }
}
