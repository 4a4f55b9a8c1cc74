package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.List;
import org.saelab.results.figure.Chart;
import org.saelab.results.table.DisplayTable;

/**
 * A run's tables and figures.
 *
 * @param headline the tables that are printed as well as saved
 * @param further those that are only saved
 */
public record Presentation(List<DisplayTable> headline, List<DisplayTable> further, List<Chart> charts) {
  /** Returns one with lists that can be added to. */
  public static Presentation empty() {
    return new Presentation(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
