package org.saelab.population.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.population.Suggestions;
import org.saelab.population.table.RowScanner.Row;

/** A sheet of an xlsx workbook, which is always held whole. */
final class WorkbookSource implements Source {
  private final Opening opening;
  private final List<ValueCells> columns = new ArrayList<>();

  /** The numbers of the sheet's rows that hold something. */
  private final List<Integer> lines = new ArrayList<>();

  private List<String> headers = List.of();
  private int firstRow;
  private boolean isRead;

  private WorkbookSource(Opening opening) {
    this.opening = opening;
  }

  static Source open(StoredFile file, Opening opening) throws IOException {
    WorkbookSource source = new WorkbookSource(opening);
    try (InputStream in = file.open();
        ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, false))) {
      source.readSheet(book.getSheets().toList());
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw opening.refusal(
          "this is a damaged workbook, or another kind of document. Save the table as xlsx or CSV");
    }
    source.findHeader();
    return source;
  }

  /** Reads the sheet that is asked for, or else the first visible one with values. */
  private void readSheet(List<Sheet> sheets) throws IOException {
    if (!opening.sheet().isEmpty()) {
      read(sheets.get(place(sheets.stream().map(Sheet::getName).toList())));
      return;
    }
    for (Sheet sheet : sheets) {
      if (lines.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
        read(sheet);
        if (!lines.isEmpty() && sheets.size() > 1) {
          opening
              .warnings()
              .accept(
                  "%s has %s sheets, and only '%s' is read. --sheet names another."
                      .formatted(opening.name(), sheets.size(), sheet.getName()));
        }
      }
    }
  }

  /** A sheet is known by its name in any case, or else by its number. */
  private int place(List<String> names) {
    String wanted = opening.sheet();
    for (int place = 0; place < names.size(); place++) {
      if (names.get(place).strip().equalsIgnoreCase(wanted.strip())) {
        return place;
      }
    }
    if (wanted.matches("[1-9]\\d{0,3}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new InputException(
        opening.name()
            + ": there is no sheet '"
            + wanted
            + "'."
            + Suggestions.among(wanted, names));
  }

  private void read(Sheet sheet) throws IOException {
    CellFormats formats = new CellFormats();
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            boolean filled = false;
            for (Cell cell : row) {
              filled |= cell != null && add(cell, formats);
            }
            if (filled) {
              lines.add(row.getRowNum());
            }
          });
    }
  }

  /** Keeps a cell, and tells whether there was anything in it. */
  private boolean add(Cell cell, CellFormats formats) {
    int row = lines.size();
    if (cell.getType() == CellType.ERROR) {
      column(cell).text(row, String.valueOf(cell.getRawValue()));
    } else if (cell.getValue() instanceof BigDecimal number) {
      formats.add(cell, number, column(cell), row);
    } else if (cell.getFormula() != null && cell.getValue() == null) {
      column(cell)
          .fault(
              row,
              "the formula in cell "
                  + cell.getAddress()
                  + " has no stored value. Open the workbook in a spreadsheet program, and save"
                  + " it");
    } else if (Cells.trim(cell.getText()).isEmpty()) {
      return false;
    } else {
      column(cell).text(row, cell.getText());
    }
    return true;
  }

  private ValueCells column(Cell cell) {
    opening.requireWidth(cell.getColumnIndex() + 1);
    while (columns.size() <= cell.getColumnIndex()) {
      columns.add(new ValueCells());
    }
    if ((long) columns.size() * lines.size() > Opening.MOST_CELLS) {
      throw opening.refusal("more than the limit of " + Opening.MOST_CELLS + " cells");
    }
    return columns.get(cell.getColumnIndex());
  }

  private void findHeader() {
    List<Row> top =
        IntStream.range(0, Math.min(lines.size(), Dialect.SNIFFED_ROWS))
            .mapToObj(this::row)
            .toList();
    int header = top.isEmpty() ? 0 : lines.indexOf(Dialect.headerLine(top, opening.expected()));
    Layout layout = Layout.of(top.subList(header, top.size()), opening);
    headers = layout.headers();
    firstRow = lines.indexOf(layout.lastHeaderLine()) + 1;
    for (int row = firstRow; row < lines.size(); row++) {
      for (int column = headers.size(); column < columns.size(); column++) {
        if (!columns.get(column).text(row).isEmpty()) {
          throw opening.refusal(
              lines.get(row),
              "%s cells, but the header has %s".formatted(column + 1, headers.size()));
        }
      }
      if (headers.size() > 1
          && columns.get(0).text(row).equals(headers.get(0))
          && Arrays.equals(row(row).cells(), top.get(header).cells())) {
        throw opening.refusal(lines.get(row), "the header is repeated here");
      }
    }
    columns.forEach(column -> column.dropFirst(firstRow));
  }

  private Row row(int row) {
    return new Row(
        columns.stream().map(column -> column.text(row)).toArray(String[]::new), lines.get(row));
  }

  @Override
  public List<String> headers() {
    return headers;
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) {
    if (isRead) {
      return null;
    }
    isRead = true;
    return () -> new Block(lines.size() - firstRow, row -> lines.get(firstRow + row), columns::get);
  }

  @Override
  public void close() {}
}
