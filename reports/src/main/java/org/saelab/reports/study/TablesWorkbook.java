package org.saelab.reports.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.reports.FileStems;
import org.saelab.reports.SavedTables;
import org.saelab.reports.page.Report;
import org.saelab.reports.workbook.WorkbookParts;
import org.saelab.reports.workbook.WorkbookWriter;
import org.saelab.reports.workbook.WorkbookWriter.Remark;
import org.saelab.reports.workbook.WorkbookWriter.Tab;
import org.saelab.results.table.Sheet;

/** A study's tables.xlsx: a sheet for each table, and one with all the figures of summary.csv. */
public final class TablesWorkbook {
  /** The name of the file. */
  public static final String FILE = "tables.xlsx";

  /** A sheet's name may have 31 characters, of which some are kept for telling two apart. */
  private static final int LONGEST_NAME = 27;

  private final DisplayTable table;
  private final Sheet cells;
  private final Map<String, IntFunction<String>> formats = new HashMap<>();

  private TablesWorkbook(DisplayTable table) {
    this.table = table;
    cells = new Sheet(table.rows().size());
    for (int c = 0; c < table.labelHeaders().size(); c++) {
      int at = c;
      cells.text(free(table.labelHeaders().get(c)), row -> table.rows().get(row).labels().get(at));
    }
    for (int c = 0; c < table.columns().size(); c++) {
      addNumbers(c, "", Entry::value);
      addNumbers(c, ", Monte Carlo error", Entry::mcse);
      addNumbers(c, ", published", Entry::published);
    }
  }

  public static void write(Path folder, List<DisplayTable> tables, Report report) {
    List<Tab> tabs = new ArrayList<>();
    List<Remark> about = WorkbookParts.about(report);
    FileStems names = new FileStems();
    names.of(WorkbookWriter.ABOUT);
    String summary = names.of("summary");
    for (DisplayTable table : tables) {
      if (!table.rows().isEmpty()) {
        String name = names.of(StringUtils.abbreviateMiddle(table.name(), "..", LONGEST_NAME));
        TablesWorkbook sheet = new TablesWorkbook(table);
        tabs.add(new Tab(name, sheet.cells, sheet.formats, row -> false));
        String text = table.title() + ". " + String.join(" ", table.notes());
        about.add(new Remark("Sheet " + name, text.strip()));
      }
    }
    Sheet all = SavedTables.read(folder.resolve("summary.csv"));
    if (all.rows() <= WorkbookWriter.MOST_ROWS) {
      tabs.add(WorkbookParts.byMagnitude(summary, all));
      about.add(
          new Remark(
              "Sheet " + summary,
              "Every figure of the run, as in summary.csv; mcse is its Monte Carlo standard"
                  + " error."));
    }
    WorkbookWriter.write(folder.resolve(FILE), tabs, about);
  }

  /**
   * Adds one part of a column's entries, unless it is an error or a published value that none has.
   */
  private void addNumbers(int at, String suffix, ToDoubleFunction<Entry> part) {
    DisplayTable.Column column = table.columns().get(at);
    double[] values = new double[cells.rows()];
    boolean isWanted = suffix.isEmpty();
    for (int row = 0; row < values.length; row++) {
      values[row] = column.scale() * part.applyAsDouble(table.rows().get(row).entries().get(at));
      isWanted |= !Double.isNaN(values[row]);
    }
    if (isWanted) {
      String header = free(column.header() + suffix);
      cells.number(header, values);
      formats.put(header, row -> WorkbookWriter.format(column.decimals()));
    }
  }

  private String free(String header) {
    return cells.columns().containsKey(header) ? free(header + " ") : header;
  }
}
