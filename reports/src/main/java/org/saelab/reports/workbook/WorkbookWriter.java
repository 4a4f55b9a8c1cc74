package org.saelab.reports.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.saelab.core.text.Numbers;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;

/**
 * Writes an xlsx file. Text is stored as text, so a code keeps its zeros and nothing is a formula.
 * A number is stored as the CSV files have it, and only its display is rounded.
 */
public final class WorkbookWriter {
  /** The rows that a sheet holds below its header. */
  public static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

  /** The name of the sheet that says how the others were made. */
  public static final String ABOUT = "About";

  private static final int ROWS_IN_MEMORY = 5000;
  private static final int MEASURED_ROWS = 500;
  private static final int WIDEST_COLUMN = 48;
  private static final int ABOUT_WIDTH = 110;
  private static final int LONGEST_TEXT = 32_767;
  private static final int LINE_HEIGHT = 15;
  private static final String TEXT = "@";

  /** Excel reads _x0041_ as the letter A, unless its first underscore is itself so written. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  /**
   * One sheet: a header in its first row, and then the cells.
   *
   * @param formats by header, gives each row's format of a number
   * @param marked tells which rows are shaded
   */
  public record Tab(
      String name, Sheet cells, Map<String, IntFunction<String>> formats, IntPredicate marked) {}

  /** A line of the sheet {@value #ABOUT}. */
  public record Remark(String subject, String text) {}

  private WorkbookWriter() {}

  /** Returns the format of a number with so many decimals. */
  public static String format(int decimals) {
    return decimals == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals);
  }

  public static void write(Path file, List<Tab> tabs, List<Remark> about) {
    AtomicFiles.bytes(
        file,
        out -> {
          Workbook workbook = new Workbook(out, "saelab", null);
          for (Tab tab : tabs) {
            write(workbook.newWorksheet(tab.name()), tab);
          }
          write(workbook.newWorksheet(ABOUT), about);
          workbook.finish();
        });
  }

  private static void write(Worksheet sheet, Tab tab) throws IOException {
    List<String> headers = List.copyOf(tab.cells().columns().keySet());
    List<Sheet.Column> columns = List.copyOf(tab.cells().columns().values());
    for (int c = 0; c < headers.size(); c++) {
      boolean isNumber = columns.get(c).number() != null;
      text(sheet, 0, c, headers.get(c));
      sheet
          .style(0, c)
          .bold()
          .fillColor("DDE6EE")
          .horizontalAlignment(isNumber ? "right" : "left")
          .set();
      sheet.width(c, width(tab.cells(), headers.get(c), isNumber));
    }
    sheet.freezePane(0, 1);
    sheet.repeatRows(0);
    fitToPage(sheet);
    for (int row = 0; row < tab.cells().rows(); row++) {
      for (int c = 0; c < headers.size(); c++) {
        String cell = tab.cells().cell(row, headers.get(c));
        String format = TEXT;
        if (columns.get(c).number() == null || cell.isEmpty() || cell.endsWith("Inf")) {
          text(sheet, row + 1, c, cell);
        } else {
          sheet.value(row + 1, c, Double.valueOf(cell));
          format = tab.formats().getOrDefault(headers.get(c), any -> "General").apply(row);
        }
        String shade = tab.marked().test(row) ? "FDE9D9" : null;
        sheet.style(row + 1, c).format(format).fillColor(shade).set();
      }
      if (row % ROWS_IN_MEMORY == ROWS_IN_MEMORY - 1) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static void write(Worksheet sheet, List<Remark> about) throws IOException {
    sheet.width(0, WIDEST_COLUMN / 2.0 + 8);
    sheet.width(1, ABOUT_WIDTH);
    fitToPage(sheet);
    for (int row = 0; row < about.size(); row++) {
      Remark remark = about.get(row);
      text(sheet, row, 0, remark.subject());
      text(sheet, row, 1, remark.text());
      sheet.style(row, 0).format(TEXT).bold().verticalAlignment("top").set();
      sheet.style(row, 1).wrapText(true).verticalAlignment("top").set();
      int lines = 1 + remark.text().length() / ABOUT_WIDTH;
      sheet.rowHeight(row, Math.min(Worksheet.MAX_ROW_HEIGHT, LINE_HEIGHT * lines));
    }
    sheet.finish();
  }

  private static void fitToPage(Worksheet sheet) {
    sheet.pageOrientation("landscape");
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
  }

  private static void text(Worksheet sheet, int row, int column, String text) {
    if (!text.isEmpty()) {
      String kept = text.substring(0, Math.min(LONGEST_TEXT, text.length()));
      sheet.value(row, column, ESCAPE.matcher(kept).replaceAll("_x005F_"));
    }
  }

  /** A number that is too wide would show as ####, so there is room for its commas and decimals. */
  private static int width(Sheet cells, String header, boolean isNumber) {
    int widest = header.length();
    if (isNumber) {
      double largest = 0;
      for (double value : cells.values(header)) {
        largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
      }
      widest = Math.max(widest, Numbers.fixed(largest, largest < 1 ? 10 : 6).length());
    }
    for (int row = 0; row < Math.min(MEASURED_ROWS, cells.rows()) && !isNumber; row++) {
      widest = Math.max(widest, cells.cell(row, header).length());
    }
    return Math.min(WIDEST_COLUMN, widest + 3);
  }
}
