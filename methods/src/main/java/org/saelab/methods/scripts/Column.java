package org.saelab.methods.scripts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Parameters;

/** The values of one column that passes to or from a script. */
sealed interface Column {
  int length();

  /** Returns a cell as text, which is blank if it is missing. */
  String text(int row);

  /** Numbers, with NaN for those that are missing. */
  record Numbers(double[] values) implements Column {
    @Override
    public int length() {
      return values.length;
    }

    @Override
    public String text(int row) {
      return org.saelab.core.text.Numbers.full(values[row]);
    }
  }

  /** Text. */
  record Texts(String[] values) implements Column {
    @Override
    public int length() {
      return values.length;
    }

    @Override
    public String text(int row) {
      return values[row];
    }
  }

  /** A parameter that is true or false. */
  record Flag(boolean value) implements Column {
    @Override
    public int length() {
      return 1;
    }

    @Override
    public String text(int row) {
      return String.valueOf(value);
    }
  }

  /** A parameter that is a list, whose items are single values of any kind. */
  record Items(List<Column> items) implements Column {
    @Override
    public int length() {
      return items.size();
    }

    @Override
    public String text(int row) {
      return items.get(row).text(0);
    }
  }

  /** Takes a parameter's value, as {@link Parameters#value} gives it. */
  static Column ofParameter(Object value) {
    if (value instanceof List<?> list) {
      return new Items(list.stream().map(Column::ofParameter).toList());
    }
    if (value instanceof Double number) {
      return new Numbers(new double[] {number});
    }
    return value instanceof Boolean flag
        ? new Flag(flag)
        : new Texts(new String[] {value.toString()});
  }

  static Map<String, Column> of(Sheet sheet) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (Map.Entry<String, Sheet.Column> column : sheet.columns().entrySet()) {
      IntFunction<String> text = column.getValue().text();
      columns.put(
          column.getKey(),
          text == null
              ? new Numbers(sheet.values(column.getKey()))
              : new Texts(IntStream.range(0, sheet.rows()).mapToObj(text).toArray(String[]::new)));
    }
    return columns;
  }

  /**
   * Returns an answer as a table, in which a column of one value stands for that value in every
   * row.
   */
  static Sheet table(Map<String, Column> columns) {
    int rows = columns.values().stream().mapToInt(Column::length).max().orElse(0);
    Sheet sheet = new Sheet(rows);
    for (Map.Entry<String, Column> named : columns.entrySet()) {
      Column column = named.getValue();
      if (column.length() != rows && column.length() != 1) {
        throw new IllegalStateException(
            "the answer's columns have different lengths: %s has %s values, and another %s"
                .formatted(named.getKey(), column.length(), rows));
      }
      int step = column.length() == rows ? 1 : 0;
      if (column instanceof Numbers numbers) {
        sheet.number(named.getKey(), row -> numbers.values()[row * step]);
      } else {
        sheet.text(named.getKey(), row -> column.text(row * step));
      }
    }
    return sheet;
  }
}
