package org.saelab.analysis.estimate.areas;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.methods.scripts.UntypedColumns;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;

/**
 * A user's file as the table of areas that a script gets: the roles under their own names, then
 * every other column, then any covariates that the request derives.
 */
final class WholeTable {
  private static final List<String> CODES = List.of("domain", "group", "level", "region");
  private static final List<String> AMOUNTS = List.of("n", "offset", "raw");

  private final FitInput input;
  private final AreaTable areas;
  private final Table table;
  private final Sheet sheet;

  private WholeTable(FitInput input) {
    this.input = input;
    areas = input.areas();
    table = areas.table();
    sheet = new Sheet(areas.rows());
  }

  static Sheet of(FitInput input, GaussianRows rows) {
    WholeTable whole = new WholeTable(input);
    whole.requireUsable(rows);
    whole.addRoles(rows);
    for (int column = 0; column < whole.table.headers().size(); column++) {
      whole.addIfNew(whole.table.headers().get(column), column);
    }
    whole.addCovariates(rows);
    return whole.sheet;
  }

  private void requireUsable(GaussianRows rows) {
    Sheet keys = areas.keys("period", "level");
    areas.requireUnique(
        row -> List.of(keys.cell(row, "period"), keys.cell(row, "level")), areas::isDomain);
    if (Arrays.stream(rows.direct()).allMatch(Double::isNaN)) {
      throw new InputException(table.name() + ": too few usable rows: every estimate is missing.");
    }
  }

  private void addRoles(GaussianRows rows) {
    for (String role : CODES) {
      if (areas.has(role)) {
        sheet.text(role, areas.texts(role));
      }
    }
    if (areas.has("period")) {
      addIfNew("period", areas.column("period"));
    }
    sheet.number("estimate", rows.estimates()).number("variance", rows.variances());
    if (areas.has("se")) {
      sheet.number("se", row -> Math.sqrt(rows.variances()[row]));
    }
    for (String role : AMOUNTS) {
      if (areas.has(role)) {
        sheet.number(role, areas.numbers(role));
      }
    }
  }

  private void addIfNew(String name, int column) {
    UntypedColumns.add(sheet, name, table, column, input::warn);
  }

  private void addCovariates(GaussianRows rows) {
    int[] sampled =
        IntStream.range(0, areas.rows())
            .filter(row -> areas.isDomain(row) && !Double.isNaN(rows.direct()[row]))
            .toArray();
    DesignMatrix terms =
        input
            .terms(areas::isDomain, sampled)
            .matrix(
                input.request().model().terms(),
                input.request().model().hasIntercept(),
                input::warn)
            .withoutIntercept();
    for (int j = 0; j < terms.width(); j++) {
      double[] values = terms.column(j);
      Sheet.Column present = sheet.columns().get(terms.names().get(j));
      if (present == null || present.number() == null) {
        sheet.number(terms.names().get(j), row -> areas.isDomain(row) ? values[row] : Double.NaN);
      }
    }
  }
}
