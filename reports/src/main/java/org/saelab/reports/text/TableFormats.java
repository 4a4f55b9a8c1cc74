package org.saelab.reports.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Column;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.DisplayTable.Row;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;

/** Writes a table as text, CSV, Markdown or LaTeX. Labels stay text in each. */
public final class TableFormats {
  private TableFormats() {}

  public static String text(DisplayTable table) {
    return text(table.title(), table.labelHeaders().size(), table.grid(), table.legend());
  }

  /** Lays out a header and rows that are text already, of which the first columns are labels. */
  public static String text(
      String title, int labels, List<List<String>> cells, List<String> notes) {
    List<List<String>> grid =
        cells.stream().map(row -> row.stream().map(TableFormats::oneLine).toList()).toList();
    int[] widths = new int[grid.get(0).size()];
    Arrays.setAll(widths, c -> grid.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    StringBuilder out = new StringBuilder(oneLine(title)).append('\n');
    for (int r = 0; r < grid.size(); r++) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        line.add(DisplayTable.pad(grid.get(r).get(c), widths[c], c >= labels));
      }
      out.append(line.toString().stripTrailing()).append('\n');
      if (r == 0) {
        out.append("-".repeat(line.length())).append('\n');
      }
    }
    notes.forEach(note -> out.append(oneLine(note)).append('\n'));
    return out.toString();
  }

  /** Gives each value, error and published value a column of its own, unrounded. */
  public static String csv(DisplayTable table) {
    record Part(int column, String suffix, ToDoubleFunction<Entry> value) {}
    List<Part> parts = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      parts.add(new Part(c, "", Entry::value));
      for (Part part :
          List.of(new Part(c, " mcse", Entry::mcse), new Part(c, " published", Entry::published))) {
        if (table.rows().stream()
            .anyMatch(
                row ->
                    !Double.isNaN(part.value().applyAsDouble(row.entries().get(part.column()))))) {
          parts.add(part);
        }
      }
    }
    StringBuilder out = new StringBuilder();
    CsvWriter csv = new CsvWriter(out).texts(table.labelHeaders());
    parts.forEach(part -> csv.text(table.columns().get(part.column()).header() + part.suffix()));
    csv.endRow();
    for (Row row : table.rows()) {
      csv.texts(row.labels());
      for (Part part : parts) {
        Column column = table.columns().get(part.column());
        csv.number(column.scale() * part.value().applyAsDouble(row.entries().get(part.column())));
      }
      csv.endRow();
    }
    return out.toString();
  }

  public static String markdown(DisplayTable table) {
    return rounded(table).markdown();
  }

  public static String latex(DisplayTable table) {
    return rounded(table).latex();
  }

  private static TextTable rounded(DisplayTable table) {
    return new TextTable(table.title(), table.labelHeaders().size(), table.grid(), table.legend());
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public static void write(Path folder, DisplayTable table) {
    Path tables = folder.resolve("tables");
    AtomicFiles.text(tables.resolve(table.name() + ".csv"), out -> out.write(csv(table)));
    AtomicFiles.text(tables.resolve(table.name() + ".md"), out -> out.write(markdown(table)));
    AtomicFiles.text(tables.resolve(table.name() + ".tex"), out -> out.write(latex(table)));
  }
}
