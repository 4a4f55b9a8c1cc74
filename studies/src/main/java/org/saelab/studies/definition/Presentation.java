package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.table.Sheet;

/**
 * A run's tables and figures.
 *
 * @param headline the tables that are printed as well as saved
 * @param further those that are only saved
 * @param files further CSV files, by the stem of their names
 */
public record Presentation(
    List<DisplayTable> headline,
    List<DisplayTable> further,
    List<Chart> charts,
    Map<String, Sheet> files) {
  /** Returns one with lists that can be added to. */
  public static Presentation empty() {
    return new Presentation(
        new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
  }
}
