package org.saelab.tables.xlsx;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.Archives;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.HeaderRow;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.Row;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.ValueCells;
import org.saelab.tables.xlsx.WorkbookParts.Sheet;

/** A sheet of an xlsx workbook, which is always held whole. */
public final class WorkbookSource implements Source {
  private final ReadContext context;
  private final SheetCells cells;
  private final List<ValueCells> columns;

  /** The numbers of the sheet's rows that hold something. */
  private final List<Integer> lines;

  private List<String> headers = List.of();
  private int firstRow;
  private boolean isRead;

  private WorkbookSource(SheetCells cells, ReadContext context) {
    this.context = context;
    this.cells = cells;
    columns = cells.columns;
    lines = cells.lines;
  }

  public static Source open(StoredFile file, ReadContext context) throws IOException {
    WorkbookSource source;
    try (ZipFile zip = Archives.zip(file, context)) {
      source = new WorkbookSource(readSheet(new WorkbookParts(zip), context), context);
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw context.refusal(
          "this is a damaged workbook, or another kind of document. Save the table as xlsx or CSV");
    }
    source.findHeader();
    return source;
  }

  /** Reads the sheet that is asked for, or else the first visible one with values. */
  private static SheetCells readSheet(WorkbookParts book, ReadContext context)
      throws IOException, XMLStreamException {
    List<Sheet> sheets = book.sheets;
    if (!context.sheet().isEmpty()) {
      return new SheetCells(
          book, sheets.get(place(sheets.stream().map(Sheet::name).toList(), context)), context);
    }
    for (Sheet sheet : sheets.stream().filter(Sheet::isVisible).toList()) {
      SheetCells cells = new SheetCells(book, sheet, context);
      if (!cells.lines.isEmpty()) {
        if (sheets.size() > 1) {
          context.warn(
              " has %s sheets, and only '%s' is read. --sheet names another."
                  .formatted(sheets.size(), sheet.name()));
        }
        return cells;
      }
    }
    throw context.refusal("the file is empty");
  }

  /** A sheet is known by its name in any case, or else by its number. */
  private static int place(List<String> names, ReadContext context) {
    String wanted = context.sheet();
    for (int place = 0; place < names.size(); place++) {
      if (names.get(place).strip().equalsIgnoreCase(wanted.strip())) {
        return place;
      }
    }
    if (wanted.matches("[1-9]\\d{0,3}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw context.refusal("there is no sheet '" + wanted + "'", Suggestions.among(wanted, names));
  }

  private void findHeader() {
    List<Row> top =
        IntStream.range(0, Math.min(lines.size(), HeaderRow.SEARCHED_ROWS))
            .mapToObj(this::row)
            .toList();
    Layout layout = Layout.of(top, context);
    headers = layout.headers();
    firstRow = lines.indexOf(layout.lastHeaderLine()) + 1;
    for (int row = firstRow; row < lines.size(); row++) {
      for (int column = headers.size(); column < columns.size(); column++) {
        if (!columns.get(column).text(row).isEmpty()) {
          throw context.refusal(
              lines.get(row),
              "%s cells, but the header has %s".formatted(column + 1, headers.size()));
        }
      }
      if (headers.size() > 1
          && columns.get(0).text(row).equals(headers.get(0))
          && row(row).cells().subList(0, headers.size()).equals(headers)) {
        throw context.refusal(lines.get(row), "the header is repeated here");
      }
    }
    cells.spreadMergedCells(firstRow, headers.size());
    columns.forEach(column -> column.dropFirst(firstRow));
  }

  private Row row(int row) {
    return new Row(columns.stream().map(column -> column.text(row)).toList(), lines.get(row));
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
