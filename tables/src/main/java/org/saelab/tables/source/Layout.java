package org.saelab.tables.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.cells.Symbol;

/**
 * The top of a table.
 *
 * @param lastHeaderLine the line of the header, or of a row of labels under it
 */
public record Layout(List<String> headers, int lastHeaderLine) {
  /** Takes a file's first rows that are not empty. */
  public static Layout of(List<Row> top, ReadContext context) {
    if (top.isEmpty()) {
      throw context.refusal("the file is empty");
    }
    int index = HeaderRow.of(top, context).index();
    List<Row> rows = top.subList(index, Math.min(top.size(), index + HeaderRow.SEARCHED_ROWS + 1));
    Row header = rows.get(0);
    if (header.line() > 1) {
      context.warn(
          ": the header is taken from row " + header.line() + "; what is above is left out.");
    }
    context.requireWidth(header.reach());
    List<String> headers = List.copyOf(header.cells().subList(0, header.reach()));
    if (rows.size() > 2 && holdsLabels(rows.get(1), rows.subList(2, rows.size()), header)) {
      context.warn(", row " + rows.get(1).line() + " holds the columns' labels, and is left out.");
      return new Layout(headers, rows.get(1).line());
    }
    return new Layout(headers, header.line());
  }

  /**
   * A row of labels has other words above each column of numbers. One such column is too little to
   * tell it from a faulty row, unless the words are joined by !! as the Census Bureau's are.
   */
  private static boolean holdsLabels(Row row, List<Row> below, Row header) {
    if (row.cells().size() < header.reach() || row.cells().equals(header.cells())) {
      return false;
    }
    List<String> labels = new ArrayList<>();
    for (int column = 0; column < header.reach(); column++) {
      String cell = row.cells().get(column);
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
      String cell = column < row.cells().size() ? row.cells().get(column) : "";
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
