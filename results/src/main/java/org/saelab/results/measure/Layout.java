package org.saelab.results.measure;

import java.util.List;

/**
 * What a study scores. Sums are kept for each cell; groups are sets of cells, and may overlap.
 *
 * @param cells each cell's variable and domain
 * @param groups the groups of summary.csv, in its order
 */
public record Layout(List<Cell> cells, List<Group> groups) {
  /** One variable in one domain. */
  public record Cell(String variable, String domain) {}

  /** Cells of one variable, by their indices. */
  public record Group(String variable, String name, int[] cells) {}
}
