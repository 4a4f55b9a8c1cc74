package org.saelab.results.table;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;

/**
 * Columns of text and numbers, whose cells are worked out as they are written. Adding returns this
 * sheet.
 */
public final class Sheet {
  /** A column of text or of numbers; the other function is null. */
  public record Column(@Nullable IntFunction<String> text, @Nullable IntToDoubleFunction number) {}

  private final int rows;
  private final Map<String, Column> columns = new LinkedHashMap<>();

  public Sheet(int rows) {
    this.rows = rows;
  }

  public Sheet text(String name, IntFunction<String> cells) {
    columns.put(name, new Column(cells, null));
    return this;
  }

  public Sheet number(String name, IntToDoubleFunction cells) {
    columns.put(name, new Column(null, cells));
    return this;
  }

  public Sheet number(String name, double[] cells) {
    return number(name, row -> cells[row]);
  }

  public int rows() {
    return rows;
  }

  public Map<String, Column> columns() {
    return Collections.unmodifiableMap(columns);
  }

  /** Returns a cell as it is written; blank if there is no such column. */
  public String cell(int row, String name) {
    Column column = columns.get(name);
    if (column == null) {
      return "";
    }
    return column.number() == null
        ? Objects.requireNonNull(column.text()).apply(row)
        : Numbers.full(column.number().applyAsDouble(row));
  }

  /** Returns a column's numbers; all NaN if there is no such column of numbers. */
  public double[] values(String name) {
    Column column = columns.get(name);
    return IntStream.range(0, rows)
        .mapToDouble(
            column == null || column.number() == null ? row -> Double.NaN : column.number())
        .toArray();
  }

  /** Returns a view of some of the rows. */
  public Sheet select(int[] kept) {
    Sheet view = new Sheet(kept.length);
    for (Map.Entry<String, Column> column : columns.entrySet()) {
      IntToDoubleFunction number = column.getValue().number();
      if (number == null) {
        view.text(column.getKey(), row -> cell(kept[row], column.getKey()));
      } else {
        view.number(column.getKey(), row -> number.applyAsDouble(kept[row]));
      }
    }
    return view;
  }

  /** Returns a view that lacks some columns. */
  public Sheet without(Collection<String> names) {
    Sheet view = new Sheet(rows);
    view.columns.putAll(columns);
    names.forEach(view.columns::remove);
    return view;
  }
}
