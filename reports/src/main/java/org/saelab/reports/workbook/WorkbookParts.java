package org.saelab.reports.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.page.Report;
import org.saelab.reports.workbook.WorkbookWriter.Remark;
import org.saelab.results.folder.Product;
import org.saelab.results.table.Sheet;

/** What the workbooks of a fit and of a study have in common. */
public final class WorkbookParts {
  private WorkbookParts() {}

  /** Returns the lines that say how a workbook was made, in a list that can be added to. */
  public static List<Remark> about(Report report) {
    List<Remark> about = new ArrayList<>(List.of(new Remark("Title", report.title())));
    report.warnings().forEach(warning -> about.add(new Remark("Warning", warning)));
    report.answer().forEach(sentence -> about.add(new Remark("Summary", sentence)));
    for (Report.Section section : report.sections()) {
      section.paragraphs().forEach(text -> about.add(new Remark(section.title(), text)));
      for (Report.Definition term : section.terms()) {
        about.add(new Remark(section.title(), term.term() + ": " + term.meaning()));
      }
    }
    about.add(new Remark("Command", report.command()));
    about.add(new Remark("Made by", "saelab " + Product.version()));
    return about;
  }

  /**
   * Returns a sheet of figures of many sizes, each of which shows four digits unless it is whole.
   */
  public static WorkbookWriter.Tab byMagnitude(String name, Sheet cells) {
    Map<String, IntFunction<String>> formats = new HashMap<>();
    for (String header : cells.columns().keySet()) {
      double[] values = cells.values(header);
      formats.put(header, row -> WorkbookWriter.format(decimals(Math.abs(values[row]))));
    }
    return new WorkbookWriter.Tab(name, cells, formats, row -> false);
  }

  private static int decimals(double size) {
    return size == Math.rint(size) ? 0 : DisplayTable.Column.decimalsFor(size);
  }
}
