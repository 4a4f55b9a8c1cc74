package org.saelab.tables.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.source.RowScanner.Row;

/**
 * The top of a table.
 *
 * @param lastHeaderLine the line of the header, or of a row of labels under it
 */
public record Layout(List<String> headers, int lastHeaderLine) {
  public boolean startsWithWord() {
    return !headers.get(0).isEmpty() && !Character.isDigit(headers.get(0).charAt(0));
  }

  /** Takes the table's first rows, from its header on. */
  public static Layout of(List<Row> rows, Opening opening) {
    if (rows.isEmpty()) {
      throw opening.refusal("the file is empty");
    }
    Row header = rows.get(0);
    if (header.line() > 1) {
      opening
          .warnings()
          .accept(
              opening.name()
                  + ": the header is taken from row "
                  + header.line()
                  + "; what is above is left out.");
    }
    opening.requireWidth(header.reach());
    List<String> headers = List.of(Arrays.copyOf(header.cells(), header.reach()));
    if (rows.size() > 2 && holdsLabels(rows.get(1), rows.subList(2, rows.size()), header)) {
      opening
          .warnings()
          .accept(
              opening.name()
                  + ", row "
                  + rows.get(1).line()
                  + " holds the columns' labels, and is left out.");
      return new Layout(headers, rows.get(1).line());
    }
    return new Layout(headers, header.line());
  }

  /**
   * A row of labels has other words above each column of numbers. One such column is too little to
   * tell it from a faulty row, unless the words are joined by !! as the Census Bureau's are.
   */
  private static boolean holdsLabels(Row row, List<Row> below, Row header) {
    if (row.cells().length < header.reach() || Arrays.equals(row.cells(), header.cells())) {
      return false;
    }
    List<String> labels = new ArrayList<>();
    for (int column = 0; column < header.reach(); column++) {
      String cell = row.cells()[column];
      if (cell.contains("!!")) {
        return true;
      }
      if (NumberStyle.isNumber(cell)) {
        return false;
      }
      if (isNumeric(below, column)) {
        labels.add(cell);
      }
    }
    return labels.size() > 1
        && Set.copyOf(labels).size() == labels.size()
        && labels.stream().noneMatch(Layout::standsForNumber)
        && labels.stream().anyMatch(label -> label.contains(" "));
  }

  private static boolean isNumeric(List<Row> rows, int column) {
    boolean hasNumber = false;
    for (Row row : rows) {
      String cell = column < row.cells().length ? row.cells()[column] : "";
      if (NumberStyle.isNumber(cell)) {
        hasNumber = true;
      } else if (!standsForNumber(cell)) {
        return false;
      }
    }
    return hasNumber;
  }

  private static boolean standsForNumber(String cell) {
    return Cells.isMissingNumber(cell) || Symbol.of(cell, false) != null;
  }
}
