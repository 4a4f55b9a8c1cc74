package org.saelab.results.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a study scores. Sums are kept for each cell; groups are sets of cells, and may overlap.
 *
 * @param cells each cell's variable and domain
 * @param groups the groups of summary.csv, in its order
 */
public record Layout(List<Cell> cells, List<Group> groups) {
  /**
   * Returns the layout that has, for each variable, a group of the cells that pass each test. Empty
   * groups are left out.
   */
  public static Layout of(List<Cell> cells, Map<String, IntPredicate> tests) {
    List<Group> groups = new ArrayList<>();
    for (String variable : cells.stream().map(Cell::variable).distinct().toList()) {
      tests.forEach(
          (name, test) ->
              groups.add(
                  new Group(
                      variable,
                      name,
                      IntStream.range(0, cells.size())
                          .filter(cell -> cells.get(cell).variable().equals(variable))
                          .filter(test)
                          .toArray())));
    }
    return new Layout(cells, groups.stream().filter(group -> group.cells().length > 0).toList());
  }

  /** One variable in one domain. */
  public record Cell(String variable, String domain) {}

  /**
   * Cells of one variable, by their indices.
   *
   * @param runs the cells come in so many runs of equal length, and those at the same place in each
   *     are one domain
   */
  public record Group(String variable, String name, int[] cells, int runs) {
    /** Makes a group in which each cell is a domain. */
    public Group(String variable, String name, int[] cells) {
      this(variable, name, cells, 1);
    }
  }
}
