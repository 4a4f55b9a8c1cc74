package org.saelab.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Templates;
import org.saelab.reports.text.PrintedEntry;
import org.saelab.reports.text.TableFormats;

/** Fills the templates of a page's tables. */
final class TableHtml {
  /** A browser sorts this many rows in about a second. */
  private static final int MOST_LISTED_ROWS = 12_000;

  /** A table of more columns is printed on a page that is turned. */
  private static final int UPRIGHT_COLUMNS = 10;

  /** A label of no more letters stays on one line, where there is room. */
  private static final int SHORT_LABEL = 24;

  /** A cell of text. */
  record Label(String text, boolean isShort) {}

  /** A row as it is printed. */
  record Line(List<Label> labels, List<PrintedEntry> entries) {}

  private TableHtml() {}

  static String of(DisplayTable table) {
    List<Line> lines = table.rows().stream().map(row -> line(table, row)).toList();
    boolean isWide = table.headers().size() > UPRIGHT_COLUMNS;
    List<String> notes = TableFormats.footnotes(table);
    return Templates.fill(
        "page/table", table, Map.of("lines", lines, "isWide", isWide, "footnotes", notes));
  }

  /** Returns as much as fits of a table that the page's script lets readers search and sort. */
  static String listing(DisplayTable table, int mostLength) {
    int most = Math.min(MOST_LISTED_ROWS, table.rows().size());
    List<String> lines = new ArrayList<>();
    for (int length = 0; lines.size() < most && length < mostLength; ) {
      String line = Templates.fill("page/listing-row", line(table, table.rows().get(lines.size())));
      lines.add(line);
      length += line.length();
    }
    String cutAt = lines.size() < table.rows().size() ? Numbers.fixed(lines.size(), 0) : "";
    return Templates.fill("page/listing", table, Map.of("lines", lines, "cutAt", cutAt));
  }

  private static Line line(DisplayTable table, DisplayTable.Row row) {
    return new Line(
        row.labels().stream().map(text -> new Label(text, text.length() <= SHORT_LABEL)).toList(),
        IntStream.range(0, table.columns().size())
            .mapToObj(column -> PrintedEntry.of(table, row, column))
            .toList());
  }
}
