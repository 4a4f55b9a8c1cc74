package org.saelab.tables.xlsx;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.source.Archives;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Dialect;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.RowScanner.Row;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.ValueCells;
import org.saelab.tables.xlsx.WorkbookParts.Sheet;

/** A sheet of an xlsx workbook, which is always held whole. */
public final class WorkbookSource implements Source {
  private final Opening opening;
  private final SheetCells cells;
  private final List<ValueCells> columns;

  /** The numbers of the sheet's rows that hold something. */
  private final List<Integer> lines;

  private List<String> headers = List.of();
  private int firstRow;
  private boolean isRead;

  private WorkbookSource(SheetCells cells, Opening opening) {
    this.opening = opening;
    this.cells = cells;
    columns = cells.columns;
    lines = cells.lines;
  }

  public static Source open(StoredFile file, Opening opening) throws IOException {
    WorkbookSource source;
    try (ZipFile zip = Archives.zip(file, opening)) {
      source = new WorkbookSource(readSheet(new WorkbookParts(zip), opening), opening);
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw opening.refusal(
          "this is a damaged workbook, or another kind of document. Save the table as xlsx or CSV");
    }
    source.findHeader();
    return source;
  }

  /** Reads the sheet that is asked for, or else the first visible one with values. */
  private static SheetCells readSheet(WorkbookParts book, Opening opening)
      throws IOException, XMLStreamException {
    List<Sheet> sheets = book.sheets;
    if (!opening.sheet().isEmpty()) {
      return new SheetCells(
          book, sheets.get(place(sheets.stream().map(Sheet::name).toList(), opening)), opening);
    }
    for (Sheet sheet : sheets.stream().filter(Sheet::isVisible).toList()) {
      SheetCells cells = new SheetCells(book, sheet, opening);
      if (!cells.lines.isEmpty()) {
        if (sheets.size() > 1) {
          opening
              .warnings()
              .accept(
                  "%s has %s sheets, and only '%s' is read. --sheet names another."
                      .formatted(opening.name(), sheets.size(), sheet.name()));
        }
        return cells;
      }
    }
    throw opening.refusal("the file is empty");
  }

  /** A sheet is known by its name in any case, or else by its number. */
  private static int place(List<String> names, Opening opening) {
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
    cells.spreadMergedCells(firstRow, headers.size());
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
