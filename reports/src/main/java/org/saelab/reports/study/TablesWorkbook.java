package org.saelab.reports.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.lang3.StringUtils;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.SavedTables;
import org.saelab.reports.UniqueNames;
import org.saelab.reports.page.Report;
import org.saelab.reports.text.NumberColumn;
import org.saelab.reports.workbook.WorkbookParts;
import org.saelab.reports.workbook.WorkbookWriter;
import org.saelab.reports.workbook.WorkbookWriter.Remark;
import org.saelab.reports.workbook.WorkbookWriter.Tab;
import org.saelab.results.table.Sheet;

/** A study's tables.xlsx: a sheet for each table, and one with all the figures of summary.csv. */
public final class TablesWorkbook {
  /** The name of the file. */
  public static final String FILE = "tables.xlsx";

  private TablesWorkbook() {}

  public static void write(Path folder, List<DisplayTable> tables, Report report) {
    List<Tab> tabs = new ArrayList<>();
    List<Remark> about = WorkbookParts.about(report);
    UniqueNames names = UniqueNames.ofFiles();
    names.of(WorkbookWriter.ABOUT);
    String summary = names.of("summary");
    for (DisplayTable table : tables) {
      if (!table.rows().isEmpty()) {
        String name =
            names.of(StringUtils.abbreviateMiddle(table.name(), "..", UniqueNames.LONGEST_SHEET));
        tabs.add(tab(name, table));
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

  private static Tab tab(String name, DisplayTable table) {
    Sheet cells = new Sheet(table.rows().size());
    for (int c = 0; c < table.labelHeaders().size(); c++) {
      int at = c;
      cells.text(
          free(cells, table.labelHeaders().get(c)), row -> table.rows().get(row).labels().get(at));
    }
    Map<String, IntFunction<String>> formats = new HashMap<>();
    for (NumberColumn column : NumberColumn.of(table, ", Monte Carlo error", ", published")) {
      String header = free(cells, column.header());
      cells.number(header, column.values());
      formats.put(header, row -> WorkbookWriter.format(column.decimals()));
    }
    return new Tab(name, cells, formats, row -> false);
  }

  /** A sheet's headers must differ, so a repeated one gets a space after it. */
  private static String free(Sheet cells, String header) {
    return cells.columns().containsKey(header) ? free(cells, header + " ") : header;
  }
}
