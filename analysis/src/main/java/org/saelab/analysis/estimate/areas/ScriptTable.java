package org.saelab.analysis.estimate.areas;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.methods.scripts.UntypedColumns;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;

/**
 * A user's file as the table of areas that a script gets: the roles under their own names, then
 * every other column, then any covariates that the request derives.
 */
final class ScriptTable {
  private ScriptTable() {}

  static Sheet of(FitInput input, GaussianRows rows) {
    RoleTable areas = input.data();
    Sheet keys = areas.keys("period", "level");
    areas.requireUnique(
        row -> List.of(keys.cell(row, "period"), keys.cell(row, "level")), areas::isDomain, "");
    if (Arrays.stream(rows.direct()).allMatch(Double::isNaN)) {
      throw new InputException(areas.name() + ": too few usable rows: every estimate is missing.");
    }
    Sheet sheet = input.withOtherColumns(roles(input, rows), areas.table());
    int[] sampled =
        areas.rowsWhere(row -> areas.isDomain(row) && !Double.isNaN(rows.direct()[row]));
    DesignMatrix terms = input.uncheckedCovariates(areas::isDomain, sampled).withoutIntercept();
    for (int j = 0; j < terms.width(); j++) {
      double[] values = terms.column(j);
      Sheet.Column present = sheet.columns().get(terms.names().get(j));
      if (present == null || present.number() == null) {
        sheet.number(terms.names().get(j), row -> areas.isDomain(row) ? values[row] : Double.NaN);
      }
    }
    return sheet;
  }

  private static Sheet roles(FitInput input, GaussianRows rows) {
    RoleTable areas = input.data();
    Sheet sheet = areas.keys("domain", "group", "level", "region");
    if (areas.has("period")) {
      UntypedColumns.add(sheet, "period", areas.table(), areas.column("period"), input::warn);
    }
    sheet.number("estimate", rows.estimates()).number("variance", rows.variances());
    if (areas.has("se")) {
      sheet.number("se", row -> Math.sqrt(rows.variances()[row]));
    }
    Stream.of("n", "offset", "raw")
        .filter(areas::has)
        .forEach(role -> sheet.number(role, areas.numbers(role)));
    return sheet;
  }
}
