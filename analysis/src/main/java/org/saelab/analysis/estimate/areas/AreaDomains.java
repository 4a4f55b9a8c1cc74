package org.saelab.analysis.estimate.areas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.saelab.analysis.estimate.input.Domains;
import org.saelab.analysis.estimate.input.RegionColumns;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.cells.TotalNames;

/** The domains of a file with a row for each. */
record AreaDomains(RoleTable areas) implements Domains {
  @Override
  public List<String> codes() {
    return Arrays.stream(areas.rowsWhere(areas::isDomain))
        .mapToObj(row -> areas.code(row, "domain"))
        .distinct()
        .toList();
  }

  /** Returns each domain's first name that is not blank, unless the names are the codes. */
  @Override
  public Map<String, String> names() {
    Map<String, String> names = new HashMap<>();
    if (areas.has("name") && areas.column("name") != areas.column("domain")) {
      IntFunction<String> codes = areas.texts("domain");
      IntFunction<String> words = areas.texts("name");
      for (int row : areas.rowsWhere(row -> !words.apply(row).isEmpty())) {
        names.putIfAbsent(codes.apply(row), words.apply(row));
      }
    }
    return names;
  }

  @Override
  public boolean hasRegions() {
    return areas.has("region");
  }

  @Override
  public String[] regions() {
    return areas.codes("region");
  }

  @Override
  public Map<String, List<String>> regionsIn(List<String> headers) {
    Table table = areas.table();
    RegionColumns regions = new RegionColumns(table, areas.column("domain"), headers);
    for (int row : areas.rowsWhere(areas::isDomain)) {
      regions.add(
          column -> table.text(row, column), (column, cause) -> table.error(row, column, cause));
    }
    return regions.byDomain();
  }

  @Override
  public double[] units() {
    double[] units = areas.amounts("units");
    areas.require(
        "units",
        row -> !Double.isNaN(units[row]) || !areas.isDomain(row),
        "is no number of units, which the mean of a region or of the nation needs");
    return units;
  }

  /**
   * Returns each domain that a fitted period lacks, with its region or a blank. Choosing one period
   * or one indicator takes no domain away.
   */
  @Override
  public Map<String, String> leftOut() {
    Map<String, String> regions = new LinkedHashMap<>();
    RoleTable whole = areas.with(areas.table().whole());
    if (whole.rows() == areas.rows()) {
      return regions;
    }
    Set<String> periods = new HashSet<>();
    Set<List<String>> fitted = new HashSet<>();
    for (int row = 0; row < areas.rows(); row++) {
      periods.add(cell(areas, row, "period"));
      fitted.add(List.of(cell(areas, row, "domain"), cell(areas, row, "period")));
    }
    for (int row = 0; row < whole.rows(); row++) {
      String domain = cell(whole, row, "domain");
      String period = cell(whole, row, "period");
      if (periods.contains(period)
          && !fitted.contains(List.of(domain, period))
          && !TotalNames.mayBeTotal(domain)
          && RoleTable.isLevelOfDomain(cell(whole, row, "level"))) {
        regions.put(
            domain.isEmpty() ? "row " + whole.table().line(row) : domain,
            cell(whole, row, "region"));
      }
    }
    return regions;
  }

  /** A row that was left out cannot be refused, so a cell without a value counts as blank. */
  private static String cell(RoleTable table, int row, String role) {
    try {
      return table.has(role) ? table.texts(role).apply(row) : "";
    } catch (InputException e) {
      return "";
    }
  }
}
