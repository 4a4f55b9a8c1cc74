package org.saelab.results.comparison;

import java.util.Map;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;

/**
 * A figure as a paper prints it.
 *
 * @param table the paper's number for the table
 * @param rounding half a unit in the last printed place
 * @param replicates the replicates that the paper used
 * @param longRuns by estimator, our figure for this cell from a run long enough to know its spread
 */
public record PublishedCell(
    String table,
    Summary.Key key,
    double value,
    double rounding,
    int replicates,
    Map<String, Figure> longRuns) {
  /** Makes a cell for which there is no long run. */
  public PublishedCell(
      String table, Summary.Key key, double value, double rounding, int replicates) {
    this(table, key, value, rounding, replicates, Map.of());
  }

  /** Returns this cell as one that another estimator answers to. */
  public PublishedCell answeredBy(String estimator) {
    Summary.Key other =
        new Summary.Key(key.scenario(), key.variable(), estimator, key.group(), key.measure());
    return new PublishedCell(table, other, value, rounding, replicates, longRuns);
  }

  Figure longRun() {
    return longRuns.getOrDefault(key.estimator(), Figure.ABSENT);
  }
}
