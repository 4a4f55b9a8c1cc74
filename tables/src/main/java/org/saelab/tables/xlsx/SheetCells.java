package org.saelab.tables.xlsx;

import static org.saelab.tables.xlsx.WorkbookParts.attribute;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.StoredCells;
import org.saelab.tables.source.ValueCells;

/** The cells of one sheet of a workbook, as a spreadsheet program shows them. */
final class SheetCells {
  /** A rectangle of cells. Columns count from 0, and lines from 1. */
  private record Range(int left, int top, int right, int bottom) {
    static Range of(String reference) {
      String first = reference.substring(0, (reference + ":").indexOf(':'));
      String last = reference.substring(reference.indexOf(':') + 1);
      return new Range(columnOf(first), lineOf(first), columnOf(last), lineOf(last));
    }
  }

  final List<ValueCells> columns = new ArrayList<>();

  /** The numbers of the sheet's rows that hold something, in rising order. */
  final List<Integer> lines = new ArrayList<>();

  private final WorkbookParts book;
  private final ReadContext context;
  private final CellFormats formats;
  private final List<Range> merged = new ArrayList<>();

  /** The results of array formulas that await calculation. Only the first cell has the formula. */
  private final List<Range> uncalculated = new ArrayList<>();

  private long coveredCells;

  // The cell that is being read.
  private int line;
  private int column;
  private @Nullable String value;
  private boolean hasFormula;

  SheetCells(WorkbookParts book, WorkbookParts.Sheet sheet, ReadContext context)
      throws IOException, XMLStreamException {
    this.book = book;
    this.context = context;
    formats = new CellFormats(book.countsDaysFrom1904);
    book.read(sheet.part(), this::readElement);
    for (Range range : uncalculated) {
      for (int own = range.left(); own <= Math.min(range.right(), columns.size() - 1); own++) {
        for (int row = rowFrom(range.top()), end = endOf(range); row < end; row++) {
          refuseFormula(row, own);
        }
      }
    }
    merged.removeIf(range -> range.left() >= columns.size() || !hasLine(range.top()));
    for (Range range : merged) {
      ValueCells cells = columns.get(range.left());
      int first = rowFrom(range.top());
      for (int row = first + 1, end = endOf(range); row < end; row++) {
        cells.copy(row, cells, first);
      }
    }
  }

  /**
   * Gives the text of a merged cell to the further columns that it spans. That waits until the
   * table is found, or a merged title would pass for its header. A number may belong to any one of
   * the columns, and is refused in the further ones.
   */
  void spreadMergedCells(int firstRow, int width) {
    for (Range range : merged) {
      ValueCells source = columns.get(range.left());
      int first = rowFrom(range.top());
      boolean isNumber = !Double.isNaN(source.plain(first, StoredCells.NO_MARK));
      for (int own = range.left() + 1; own <= Math.min(range.right(), width - 1); own++) {
        for (int row = Math.max(first, firstRow), end = endOf(range); row < end; row++) {
          columns.get(own).copy(row, source, first);
          if (isNumber) {
            columns.get(own).fault(row, "one number is merged over several columns. Unmerge it");
          }
        }
      }
    }
  }

  private void readElement(String name, XMLStreamReader xml) throws XMLStreamException {
    switch (name) {
      case "row" -> {
        String number = attribute(xml, "r");
        line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
        column = -1;
      }
      case "c" -> readCell(xml);
      case "mergeCell" -> merged.add(Range.of(attribute(xml, "ref")));
      default -> {}
    }
  }

  private void readCell(XMLStreamReader xml) throws XMLStreamException {
    String address = attribute(xml, "r");
    column = address.isEmpty() ? column + 1 : columnOf(address);
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    value = null;
    hasFormula = false;
    WorkbookParts.readWithin(xml, this::readPartOfCell);
    // An empty text is a result, as that of IF(A1 > 0, A1, "").
    boolean hasResult = value != null && (!value.isEmpty() || type.equals("str"));
    if (hasFormula && (book.awaitsCalculation || !hasResult)) {
      refuseFormula(place(), column);
    } else if (value != null && !value.isBlank()) {
      int index = style.isEmpty() ? 0 : Integer.parseInt(style);
      add(value, type, index < book.formats.size() ? book.formats.get(index) : "");
    }
  }

  private void readPartOfCell(String name, XMLStreamReader xml) throws XMLStreamException {
    switch (name) {
      case "v" -> value = WorkbookParts.unescaped(xml.getElementText());
      case "is" -> value = WorkbookParts.richText(xml);
      case "f" -> {
        hasFormula = true;
        if (book.awaitsCalculation && attribute(xml, "t").equals("array")) {
          uncalculated.add(Range.of(attribute(xml, "ref")));
        }
      }
      default -> {}
    }
  }

  private void add(String stored, String type, String format) {
    if (type.isEmpty() || type.equals("n")) {
      int row = place();
      formats.add(new BigDecimal(stored.strip()), format, columns.get(column), row);
      return;
    }
    String text =
        switch (type) {
          case "s" -> book.strings.get(Integer.parseInt(stored.strip()));
          case "b" -> stored.strip().matches("1|true") ? "TRUE" : "FALSE";
          case "d" -> formats.isoDate(stored.strip(), format);
          default -> stored;
        };
    if (!Cells.trim(text).isEmpty()) {
      int row = place();
      columns.get(column).text(row, text);
    }
  }

  /** Makes room for the present cell, and returns its row. */
  private int place() {
    context.requireWidth(column + 1);
    while (columns.size() <= column) {
      columns.add(new ValueCells());
    }
    int last = lines.isEmpty() ? 0 : lines.get(lines.size() - 1);
    if (line < last) {
      throw context.refusal(line, "the workbook is damaged, as its rows are out of order");
    }
    if (line > last) {
      lines.add(line);
    }
    requireHoldable((long) columns.size() * lines.size());
    return lines.size() - 1;
  }

  private void refuseFormula(int row, int own) {
    StringBuilder letters = new StringBuilder();
    for (int rest = own; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    columns
        .get(own)
        .fault(
            row,
            "the formula in cell "
                + letters
                + lines.get(row)
                + " has no stored value that was calculated. Open the workbook in a spreadsheet"
                + " program, recalculate it, and save it");
  }

  private boolean hasLine(int number) {
    return Collections.binarySearch(lines, number) >= 0;
  }

  /** Returns the first row that is not above a line. */
  private int rowFrom(int number) {
    int found = Collections.binarySearch(lines, number);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the row after a range. Ranges might overlap, so the work on them is counted. */
  private int endOf(Range range) {
    int end = rowFrom(range.bottom() + 1);
    coveredCells += Math.max(1, end - rowFrom(range.top()));
    requireHoldable(coveredCells);
    return end;
  }

  private void requireHoldable(long cells) {
    if (cells > ReadContext.MOST_CELLS) {
      throw context.refusal("more than the limit of " + ReadContext.MOST_CELLS + " cells");
    }
  }

  private static int columnOf(String address) {
    int number = 0;
    for (int i = 0; i < address.length() && address.charAt(i) >= 'A'; i++) {
      number = Math.multiplyExact(26, number) + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
    }
    if (number < 1) {
      throw new IllegalArgumentException(address);
    }
    return number - 1;
  }

  private static int lineOf(String address) {
    return Integer.parseInt(address.replaceAll("\\D", ""));
  }
}
