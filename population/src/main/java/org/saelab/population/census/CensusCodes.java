package org.saelab.population.census;

import org.saelab.tables.Table;

/** Reads the census's fixed-width codes, also where a program has saved them as numbers. */
public final class CensusCodes {
  private CensusCodes() {}

  /** Reads a government's identifier: any text, and 14 digits in the census's own files. */
  public static String unit(Table table, int row, int column) {
    String id = whole(table.code(row, column));
    if (id.contains("E+") && id.matches("\\d[.,]?\\d*E\\+\\d+")) {
      throw table.error(
          row,
          column,
          "'" + id + "' is an identifier that a spreadsheet has rounded; save the column as text");
    }
    return id.length() == 13 ? padded(id, 14) : id;
  }

  public static String state(Table table, int row, int column) {
    return padded(whole(table.code(row, column)), 2);
  }

  static String function(Table table, int row, int column) {
    return padded(whole(table.code(row, column)), 3);
  }

  static String type(Table table, int row, int column) {
    return whole(table.code(row, column));
  }

  /** Drops the ".0" that a column of floating-point numbers gains. */
  private static String whole(String code) {
    return code.endsWith(".0") ? code.substring(0, code.length() - 2) : code;
  }

  private static String padded(String code, int width) {
    boolean shortened = code.length() < width && code.chars().allMatch(Character::isDigit);
    return shortened ? "0".repeat(width - code.length()) + code : code;
  }
}
