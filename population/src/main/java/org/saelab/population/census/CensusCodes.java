package org.saelab.population.census;

import org.saelab.population.table.Table;

/** Reads the census's fixed-width codes, restoring leading zeros that a spreadsheet has dropped. */
public final class CensusCodes {
  private CensusCodes() {}

  /** Reads a government's identifier: any text, and 14 digits in the census's own files. */
  public static String unit(Table table, int row, int column) {
    String id = table.code(row, column);
    if (id.contains("E+") && id.matches("\\d[.,]?\\d*E\\+\\d+")) {
      throw table.error(
          row,
          column,
          "'" + id + "' is an identifier that a spreadsheet has rounded; save the column as text");
    }
    return id.length() == 13 ? padded(id, 14) : id;
  }

  public static String state(Table table, int row, int column) {
    return padded(table.code(row, column), 2);
  }

  static String function(Table table, int row, int column) {
    return padded(table.code(row, column), 3);
  }

  private static String padded(String code, int width) {
    boolean shortened = code.length() < width && code.chars().allMatch(Character::isDigit);
    return shortened ? "0".repeat(width - code.length()) + code : code;
  }
}
