package org.saelab.population.table;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.population.Suggestions;

/** A user's table. Cells are text as typed; errors name the file, row and column. */
public final class Table {
  private final String name;
  private final List<String> headers;
  private final CellStore cells;
  private final NumberColumns numberColumns;

  Table(String name, List<String> headers, CellStore cells, char separator, ReadOptions options) {
    this.name = name;
    this.headers = List.copyOf(headers);
    this.cells = cells;
    this.numberColumns = new NumberColumns(this, separator, options.decimal());
  }

  public String name() {
    return name;
  }

  public List<String> headers() {
    return headers;
  }

  public int rowCount() {
    return cells.rowCount();
  }

  /** Finds a column by its exact header, or else in any case and spacing; -1 if there is none. */
  public int find(String header) {
    String key = Cells.key(header);
    int[] found = columnsWhere(header::equals);
    if (found.length == 0 && !key.isEmpty()) {
      found = columnsWhere(other -> Cells.key(other).equals(key));
    }
    if (found.length > 1) {
      throw new InputException(
          "%s: columns %s and %s are both headed '%s'."
              .formatted(name, found[0] + 1, found[1] + 1, header));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** Finds a column that must be there. */
  public int column(String header) {
    int column = find(header);
    if (column < 0) {
      throw new InputException(
          name + ": there is no column '" + header + "'." + Suggestions.among(header, headers));
    }
    return column;
  }

  public String text(int row, int column) {
    return cells.text(row, column);
  }

  /** Returns a cell that names something, and so cannot be blank. NA is a name like any other. */
  public String code(int row, int column) {
    String code = text(row, column);
    if (code.isEmpty()) {
      throw error(row, column, "the cell is blank");
    }
    return code;
  }

  /** Returns a column's numbers, with NaN for those that are missing. */
  public double[] numbers(int column) {
    return numberColumns.read(column);
  }

  /** Returns a column in which no number may be missing. */
  public double[] complete(int column) {
    double[] values = numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw error(row, column, "the number is missing");
      }
    }
    return values;
  }

  /** Returns a column in which no number may be missing or negative. */
  public double[] amounts(int column) {
    double[] values = complete(column);
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0) {
        throw error(row, column, text(row, column) + " is negative");
      }
    }
    return values;
  }

  /** Returns a column for a comma-separated copy: as typed, but with points for decimal commas. */
  public IntFunction<String> portable(int column) {
    if (!numberColumns.hasDecimalCommas(column)) {
      return row -> text(row, column);
    }
    return row ->
        Objects.requireNonNullElse(NumberStyle.COMMA.plain(text(row, column)), text(row, column));
  }

  /** Returns the row's line in the file, counted from 1 as an editor does. */
  public int line(int row) {
    return cells.line(row);
  }

  public InputException error(int row, int column, String cause) {
    return new InputException(
        "%s, row %s, column '%s': %s.".formatted(name, line(row), headers.get(column), cause));
  }

  double digits(int row, int column, boolean withPoint) {
    return cells.digits(row, column, withPoint);
  }

  private int[] columnsWhere(Predicate<String> matches) {
    return IntStream.range(0, headers.size()).filter(i -> matches.test(headers.get(i))).toArray();
  }
}
