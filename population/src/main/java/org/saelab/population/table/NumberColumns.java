package org.saelab.population.table;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's columns as numbers. A value such as 1,234 has two readings: the user's option
 * decides, then the column's other values, then the rest of the file. Failing those it is refused.
 */
final class NumberColumns {
  private final Table table;
  private final char separator;
  private final @Nullable NumberStyle declared;

  NumberColumns(Table table, char separator, @Nullable Character decimal) {
    this.table = table;
    this.separator = separator;
    this.declared = decimal == null ? null : decimal == ',' ? NumberStyle.COMMA : NumberStyle.POINT;
  }

  double[] read(int column) {
    double[] values = new double[table.rowCount()];
    NumberStyle style = null;
    for (int row = 0; row < values.length; row++) {
      values[row] = table.digits(row, column, style == NumberStyle.POINT);
      if (values[row] >= 0) {
        continue;
      }
      String cell = table.text(row, column);
      if (Cells.isMissing(cell)) {
        values[row] = Double.NaN;
        continue;
      }
      style = style == null ? styleOf(column) : style;
      values[row] = parse(cell, style, row, column);
    }
    return values;
  }

  /** Tells whether the column holds numbers only, with a comma as their decimal mark. */
  boolean hasDecimalCommas(int column) {
    boolean marked = false;
    for (int row = 0; row < table.rowCount(); row++) {
      String cell = table.text(row, column);
      if (!Cells.isMissing(cell) && NumberStyle.COMMA.plain(cell) == null) {
        return false;
      }
      marked |= cell.indexOf(',') >= 0;
    }
    if (declared != null) {
      return marked && declared == NumberStyle.COMMA;
    }
    return marked && separator != ',' && provedStyle(column) == NumberStyle.COMMA;
  }

  private double parse(String cell, NumberStyle style, int row, int column) {
    String plain = style.plain(cell);
    if (plain == null) {
      String mark = style == NumberStyle.POINT ? "point" : "comma";
      String cause =
          NumberStyle.provedBy(cell) == null
              ? " is not a number"
              : " is not a number with a decimal "
                  + mark
                  + ", which this column is read with (see --decimal)";
      throw table.error(row, column, Cells.quote(cell) + cause);
    }
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value)) {
      throw table.error(row, column, Cells.quote(cell) + " is too large");
    }
    return value;
  }

  private NumberStyle styleOf(int column) {
    if (declared != null) {
      return declared;
    }
    NumberStyle proved = provedIn(column);
    if (proved != null) {
      return proved;
    }
    for (int row = 0; row < table.rowCount(); row++) {
      String cell = table.text(row, column);
      // In a comma-separated file a bare point is a decimal point.
      boolean doubtful = cell.indexOf(',') >= 0 || (separator != ',' && cell.indexOf('.') >= 0);
      if (doubtful && NumberStyle.POINT.plain(cell) != null) {
        proved = provedStyle(column);
        if (proved == null) {
          throw table.error(
              row,
              column,
              Cells.quote(cell) + " can be read two ways; give --decimal point or --decimal comma");
        }
        return proved;
      }
    }
    return NumberStyle.POINT;
  }

  /** The style that the column proves, or else the one that all other numeric columns agree on. */
  private @Nullable NumberStyle provedStyle(int column) {
    NumberStyle own = provedIn(column);
    if (own != null) {
      return own;
    }
    Set<NumberStyle> styles = new HashSet<>();
    for (int other = 0; other < table.headers().size(); other++) {
      NumberStyle style = provedIn(other);
      if (style != null && isNumeric(other, style)) {
        styles.add(style);
      }
    }
    return styles.size() == 1 ? styles.iterator().next() : null;
  }

  private boolean isNumeric(int column, NumberStyle style) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> table.text(row, column))
        .allMatch(cell -> Cells.isMissing(cell) || style.plain(cell) != null);
  }

  private @Nullable NumberStyle provedIn(int column) {
    for (int row = 0; row < table.rowCount(); row++) {
      NumberStyle style = NumberStyle.provedBy(table.text(row, column));
      if (style != null) {
        return style;
      }
    }
    return null;
  }
}
