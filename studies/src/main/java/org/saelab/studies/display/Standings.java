package org.saelab.studies.display;

import java.util.List;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Tally;

/**
 * How a scenario's estimators stand on the figure by which the study ranks them.
 *
 * @param scenario its name, which is blank if the run has no grid
 * @param fileName that name as file names have it
 */
public record Standings(String scenario, String fileName, int replicates, List<Line> lines) {
  /**
   * One estimator.
   *
   * @param label its name as tables show it, which marks an oracle
   * @param aside the words on the rows that its figure leaves out, if any
   */
  public record Line(String name, String label, String aside, Figure figure, Tally total) {}

  /** Returns some words, with the scenario after a joint if the run has a grid. */
  String qualify(String words, String joint) {
    return scenario.isEmpty() ? words : words + joint + scenario;
  }
}
