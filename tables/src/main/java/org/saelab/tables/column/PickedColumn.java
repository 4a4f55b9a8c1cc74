package org.saelab.tables.column;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.saelab.population.InputException;

/**
 * Some rows of a column, as a filter or a join picks them.
 *
 * @param rows each row's place in the source; −1 where a join found no partner
 * @param absent makes the error about a row without a partner
 */
public record PickedColumn(
    Column source, int[] rows, BiFunction<Integer, String, InputException> absent)
    implements Column {
  public static Column of(Column source, int[] rows) {
    return new PickedColumn(source, rows, (row, cause) -> new InputException(cause));
  }

  @Override
  public String text(int row) {
    return rows[row] < 0 ? "" : source.text(rows[row]);
  }

  @Override
  public String shown(int row) {
    return rows[row] < 0 ? "" : source.shown(rows[row]);
  }

  @Override
  public double number(int row) {
    return rows[row] < 0 ? Double.NaN : source.number(rows[row]);
  }

  @Override
  public double code(int row) {
    return rows[row] < 0 ? Double.NaN : source.code(rows[row]);
  }

  @Override
  public double margin(int row) {
    return rows[row] < 0 ? Double.NaN : source.margin(rows[row]);
  }

  @Override
  public String stored(int row) {
    return rows[row] < 0 ? "" : source.stored(rows[row]);
  }

  @Override
  public boolean isNumber(int row) {
    return rows[row] >= 0 && source.isNumber(rows[row]);
  }

  @Override
  public IntFunction<String> portable() {
    IntFunction<String> cells = source.portable();
    return row -> rows[row] < 0 ? "" : cells.apply(rows[row]);
  }

  @Override
  public InputException error(int row, String cause) {
    return rows[row] < 0 ? absent.apply(row, cause) : source.error(rows[row], cause);
  }
}
