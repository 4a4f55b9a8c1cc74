package org.saelab.population.census;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * One file of the census, reduced to the rows in scope: local governments outside the District of
 * Columbia and Hawaii, where ASPEP takes a census and no sample.
 */
final class CensusFile {
  private static final Set<String> STATES_OUT_OF_SCOPE = Set.of("09", "12");
  private static final String STATE_GOVERNMENT = "0";
  private static final String ALL_FUNCTIONS = "000";

  /**
   * A row in scope, with its place in the table; the function is blank in the list of governments.
   */
  record Row(int index, String id, String state, GovernmentType type, String function) {}

  private final Table table;
  private final List<Row> rows = new ArrayList<>();

  private CensusFile(Table table) {
    this.table = table;
  }

  /** Reads the list of governments, which has one row for each. */
  static CensusFile governments(Path file, TableReader reader) {
    return read(file, reader, false);
  }

  /** Reads employment and pay, which have one row for each government and function. */
  static CensusFile employment(Path file, TableReader reader) {
    return read(file, reader, true);
  }

  Table table() {
    return table;
  }

  /** Returns the rows by government and function, whatever their order in the file. */
  List<Row> rows() {
    return rows;
  }

  /** Returns a column of numbers that a file need not have; 0 stands for what is missing. */
  double[] optional(String header) {
    int column = table.find(header);
    if (column < 0) {
      return new double[table.rowCount()];
    }
    return Arrays.stream(table.numbers(column)).map(value -> value > 0 ? value : 0).toArray();
  }

  private static CensusFile read(Path file, TableReader reader, boolean byFunction) {
    Table table = reader.read(file, List.of("unit_id", "state", "type", "function_code"));
    CensusFile census = new CensusFile(table);
    int id = table.column("unit_id");
    int state = table.column("state");
    int type = table.column("type");
    int function = byFunction ? table.column("function_code") : -1;
    Map<String, String> shared = new HashMap<>();
    int totals = 0;
    for (int row = 0; row < table.rowCount(); row++) {
      String stateCode = shared.computeIfAbsent(CensusCodes.state(table, row, state), code -> code);
      String typeCode = CensusCodes.type(table, row, type);
      if (typeCode.equals(STATE_GOVERNMENT) || STATES_OUT_OF_SCOPE.contains(stateCode)) {
        continue;
      }
      int typeIndex = typeCode.length() == 1 ? "12345".indexOf(typeCode) : -1;
      if (typeIndex < 0) {
        throw table.error(row, type, "'" + typeCode + "' is not a type of government, 0 to 5");
      }
      String functionCode =
          byFunction
              ? shared.computeIfAbsent(CensusCodes.function(table, row, function), code -> code)
              : "";
      if (functionCode.equals(ALL_FUNCTIONS)) {
        totals++;
        continue;
      }
      census.rows.add(
          new Row(
              row,
              CensusCodes.unit(table, row, id),
              stateCode,
              GovernmentType.values()[typeIndex],
              functionCode));
    }
    if (totals > 0) {
      reader.warn(file + ": " + totals + " rows of function 000 are totals, and are left out.");
    }
    if (census.rows.isEmpty()) {
      throw new InputException(file + ": there is no row for a local government.");
    }
    census.sortAndRefuseDuplicates(id);
    return census;
  }

  private void sortAndRefuseDuplicates(int idColumn) {
    rows.sort(Comparator.comparing(Row::id).thenComparing(Row::function));
    for (int i = 1; i < rows.size(); i++) {
      Row first = rows.get(i - 1);
      Row second = rows.get(i);
      if (first.id().equals(second.id()) && first.function().equals(second.function())) {
        String what = first.function().isEmpty() ? "" : " with function " + first.function();
        throw table.error(
            second.index(),
            idColumn,
            "government "
                + first.id()
                + what
                + " is a duplicate of row "
                + table.line(first.index()));
      }
    }
  }
}
