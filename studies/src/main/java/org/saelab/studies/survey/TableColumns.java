package org.saelab.studies.survey;

import java.util.Comparator;
import java.util.function.IntFunction;
import org.saelab.core.Indices;
import org.saelab.methods.scripts.UntypedColumns;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;

/** The columns of a census file. */
record TableColumns(Table table) implements Columns {
  @Override
  public int rows() {
    return table.rowCount();
  }

  @Override
  public boolean has(String name) {
    return table.find(name) >= 0;
  }

  @Override
  public boolean isSame(String first, String second) {
    return table.column(first) == table.column(second);
  }

  @Override
  public double[] numbers(String name) {
    return table.complete(table.column(name));
  }

  @Override
  public Codes codes(String name) {
    int column = table.column(name);
    IntFunction<String> code = row -> table.code(row, column);
    // The order is that of the codes as typed, since a folder's saved sums depend on it.
    IntFunction<String> typed = table.portable(column);
    return Codes.of(Indices.code(rows(), code), code, Comparator.comparing(typed::apply));
  }

  @Override
  public Sheet without(String name) {
    Sheet sheet = new Sheet(rows());
    for (int column = 0; column < table.headers().size(); column++) {
      if (column != table.column(name)) {
        UntypedColumns.add(sheet, table.headers().get(column), table, column, warning -> {});
      }
    }
    return sheet;
  }

  @Override
  public InputException error(int row, String name, String cause) {
    return table.error(row, table.column(name), cause);
  }
}
