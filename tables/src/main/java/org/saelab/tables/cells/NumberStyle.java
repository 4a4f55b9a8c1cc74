package org.saelab.tables.cells;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways of writing a number: 1,234.5 and 1.234,5. Spaces and apostrophes group in both. */
public enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  private final char decimal;
  private final Pattern number;
  private final Pattern groupMarks;

  NumberStyle(char decimal, char group) {
    String marks = "[" + group + " '\u2019\u00a0\u202f\u2009]";
    String whole =
        "(?:\\d+|[1-9]\\d{0,2}(?:"
            + marks
            + "\\d{3})+|[1-9]\\d?(?:"
            + marks
            + "\\d{2})+"
            + marks
            + "\\d{3})";
    String point = "[" + decimal + "]";
    this.decimal = decimal;
    this.groupMarks = Pattern.compile(marks);
    this.number =
        Pattern.compile(
            "[-+\u2212]?(?:"
                + whole
                + "(?:"
                + point
                + "\\d*)?|"
                + point
                + "\\d+)(?:[eE][-+]?\\d+)?");
  }

  /** Returns the number with a decimal point and no grouping, or null if it is not one. */
  public @Nullable String plain(String cell) {
    if (!matches(cell)) {
      return null;
    }
    return groupMarks.matcher(cell).replaceAll("").replace(decimal, '.').replace('\u2212', '-');
  }

  public static boolean isNumber(String cell) {
    return POINT.matches(cell) || COMMA.matches(cell);
  }

  /** No real number is this long, and the pattern recurses once for each group of digits. */
  private boolean matches(String cell) {
    return cell.length() <= 400 && number.matcher(cell).matches();
  }

  /** Returns the style that the cell can only be in, or null if it is in both or neither. */
  public static @Nullable NumberStyle provedBy(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return null;
    }
    boolean point = POINT.matches(cell);
    if (point == COMMA.matches(cell)) {
      return null;
    }
    return point ? POINT : COMMA;
  }
}
