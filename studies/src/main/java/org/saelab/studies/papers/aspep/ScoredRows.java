package org.saelab.studies.papers.aspep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;

/** The cells of the census that a study scores, in the order of its rows. */
final class ScoredRows {
  private final int[] variables;
  private final int[] cells;
  private final int[] rowOfCell;

  private ScoredRows(int[] variables, int[] cells, int domains) {
    this.variables = variables;
    this.cells = cells;
    rowOfCell = new int[domains * ClusterRows.WIDTH];
    for (int row = 0; row < cells.length; row++) {
      rowOfCell[cells[row]] = row;
    }
  }

  /** Returns all the cells in their own order, with each domain's variables together. */
  static ScoredRows all(int domains) {
    return new ScoredRows(
        IntStream.range(0, ClusterRows.WIDTH).toArray(),
        IntStream.range(0, domains * ClusterRows.WIDTH).toArray(),
        domains);
  }

  /** Returns the cells of some variables, one variable after another. */
  static ScoredRows byVariable(List<String> names, int domains) {
    int[] variables = names.stream().mapToInt(GovernmentCensus.VARIABLES::indexOf).toArray();
    int[] cells = new int[variables.length * domains];
    Arrays.setAll(cells, row -> AspepFrame.cell(row % domains, variables[row / domains]));
    return new ScoredRows(variables, cells, domains);
  }

  /** Returns the scored variables, by their places among the census's. */
  int[] variables() {
    return variables;
  }

  int count() {
    return cells.length;
  }

  int domainOf(int row) {
    return cells[row] / ClusterRows.WIDTH;
  }

  int variableOf(int row) {
    return cells[row] % ClusterRows.WIDTH;
  }

  int of(int variable, int domain) {
    return rowOfCell[AspepFrame.cell(domain, variable)];
  }

  int[] of(int variable, int[] domains) {
    return Arrays.stream(domains).map(domain -> of(variable, domain)).toArray();
  }

  /** Picks the scored cells of a column. */
  double[] pick(double[] byCell) {
    return Indices.pick(byCell, cells);
  }
}
