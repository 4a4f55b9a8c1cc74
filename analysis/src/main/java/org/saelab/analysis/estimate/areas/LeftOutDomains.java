package org.saelab.analysis.estimate.areas;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.TotalNames;

/** Finds the domains of an area-level file that --where or --missing drop has taken away. */
final class LeftOutDomains {
  private LeftOutDomains() {}

  /**
   * Returns each domain that a fitted period lacks, with its region or a blank. Choosing one period
   * or one indicator takes no domain away.
   */
  static Map<String, String> of(AreaTable kept) {
    Map<String, String> regions = new LinkedHashMap<>();
    AreaTable whole = kept.whole();
    if (whole.rows() == kept.rows()) {
      return regions;
    }
    Set<String> periods = new HashSet<>();
    Set<List<String>> fitted = new HashSet<>();
    for (int row = 0; row < kept.rows(); row++) {
      periods.add(cell(kept, row, "period"));
      fitted.add(List.of(cell(kept, row, "domain"), cell(kept, row, "period")));
    }
    for (int row = 0; row < whole.rows(); row++) {
      String domain = cell(whole, row, "domain");
      String period = cell(whole, row, "period");
      if (periods.contains(period)
          && !fitted.contains(List.of(domain, period))
          && !TotalNames.mayBeTotal(domain)
          && AreaTable.isLevelOfDomain(cell(whole, row, "level"))) {
        regions.put(
            domain.isEmpty() ? "row " + whole.table().line(row) : domain,
            cell(whole, row, "region"));
      }
    }
    return regions;
  }

  /** A row that was left out cannot be refused, so a cell without a value counts as blank. */
  private static String cell(AreaTable table, int row, String role) {
    try {
      return table.has(role) ? table.texts(role).apply(row) : "";
    } catch (InputException e) {
      return "";
    }
  }
}
