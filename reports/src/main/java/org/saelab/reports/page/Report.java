package org.saelab.reports.page;

import java.util.List;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.text.TextTable;

/**
 * All that a report shows.
 *
 * @param answer the sentences that it opens with
 * @param further tables that come after the figures
 * @param checks sentences for the end of the page: a study's on failures and convergence, and a
 *     fit's warnings that need no action
 * @param command the command that repeats the work
 * @param warnings sentences on what affects the figures, which stand at the top
 * @param sections the description that comes before the results. Each has its paragraphs as its
 *     notes, and may have a table of terms and their meanings.
 */
public record Report(
    String title,
    List<String> answer,
    List<Table> tables,
    List<Table> further,
    List<Chart> charts,
    List<String> checks,
    String command,
    List<String> warnings,
    List<Table> sections) {
  /**
   * A table as text.
   *
   * @param labels how many of its columns are labels
   * @param cells the header, and then each row
   */
  public record Table(String title, int labels, List<List<String>> cells, List<String> notes) {
    /** Returns a heading with some sentences under it, which is a table without cells. */
    public static Table heading(String title, List<String> sentences) {
      return new Table(title, 0, List.of(), sentences);
    }

    public static Table of(DisplayTable table) {
      return new Table(table.title(), table.labelHeaders().size(), table.grid(), table.legend());
    }

    TextTable text() {
      return new TextTable(title, labels, cells, notes);
    }
  }

  /** Makes a report without warnings or sections. */
  public Report(
      String title,
      List<String> answer,
      List<Table> tables,
      List<Table> further,
      List<Chart> charts,
      List<String> checks,
      String command) {
    this(title, answer, tables, further, charts, checks, command, List.of(), List.of());
  }

  public Report {
    charts = charts.stream().filter(chart -> !chart.isEmpty()).toList();
  }
}
