package org.saelab.reports.page;

import java.util.List;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;

/**
 * All that a report shows.
 *
 * @param answer the sentences that it opens with
 * @param further tables that come after the figures
 * @param checks sentences for the end of the page: a study's on failures and convergence, and a
 *     fit's warnings that need no action
 * @param command the command that repeats the work
 * @param warnings sentences on what affects the figures, which stand at the top
 * @param sections the description that comes before the results
 */
public record Report(
    String title,
    List<String> answer,
    List<DisplayTable> tables,
    List<DisplayTable> further,
    List<Chart> charts,
    List<String> checks,
    String command,
    List<String> warnings,
    List<Section> sections) {

  /** Some paragraphs under a title, and the terms that they need. */
  public record Section(String title, List<String> paragraphs, List<Definition> terms) {}

  /** A term and its meaning. */
  public record Definition(String term, String meaning) {}

  public Report {
    charts = charts.stream().filter(chart -> !chart.isEmpty()).toList();
  }

  /** Returns a heading among the tables, with sentences under it: a table without columns. */
  public static DisplayTable heading(String title, List<String> sentences) {
    return new DisplayTable("", title, List.of(), List.of(), List.of(), sentences);
  }

  Report with(List<Chart> figures, String repeating) {
    return new Report(
        title, answer, tables, further, figures, checks, repeating, warnings, sections);
  }
}
