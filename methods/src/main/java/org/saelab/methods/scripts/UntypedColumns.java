package org.saelab.methods.scripts;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;
import org.saelab.tables.cells.Codes;

/** Passes a user's columns on to a script, where nothing says whether they are numbers or text. */
public final class UntypedColumns {
  private static final Pattern PADDED_CODE = Pattern.compile("0\\d+");
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("[-+]?[.,]?\\d[\\d., ]*([eE][-+]?\\d+)?");

  private UntypedColumns() {}

  /** Adds a column as numbers if all its cells are, unless some have leading zeros, as codes do. */
  public static void add(
      Sheet sheet, String name, Table table, int column, Consumer<String> warnings) {
    if (name.isEmpty() || sheet.columns().containsKey(name)) {
      return;
    }
    long paddedCodes;
    try {
      paddedCodes = cellsMatching(PADDED_CODE, table, column);
    } catch (InputException unreadable) {
      warnings.accept(unreadable.getMessage() + " The column is left out.");
      return;
    }
    sheet.text(name, row -> table.shown(row, column));
    if (paddedCodes > 0 || isWords(table, column)) {
      return;
    }
    try {
      sheet.number(name, table.numbers(column));
    } catch (InputException notNumbers) {
      if (2 * cellsMatching(NUMBER_LIKE, table, column) > table.rowCount()) {
        warnings.accept(notNumbers.getMessage() + " The column is passed on as text.");
      }
    }
  }

  /** TRUE and agencies' symbols can be read as numbers, but a column of nothing else is text. */
  private static boolean isWords(Table table, int column) {
    for (int row = 0; row < table.rowCount(); row++) {
      if (table.shown(row, column).chars().anyMatch(Character::isDigit)) {
        return false;
      }
    }
    return !IntStream.range(0, table.rowCount())
        .allMatch(row -> Codes.looksMissing(table.shown(row, column)));
  }

  private static long cellsMatching(Pattern pattern, Table table, int column) {
    return IntStream.range(0, table.rowCount())
        .filter(row -> pattern.matcher(table.shown(row, column)).matches())
        .count();
  }
}
