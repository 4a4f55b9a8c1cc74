package org.saelab.reports.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.saelab.core.display.DisplayTable;

/**
 * A table in LaTeX that needs no package. A long one goes on over several pages, and a wide one is
 * set smaller.
 */
final class LatexTable {
  private static final int ROWS_ON_A_PAGE = 40;

  /** About the characters of a small font that fit across an article's page. */
  private static final int LINE_LENGTH = 75;

  private static final String PAGE =
      """
      \\begin{table}[htbp]
      \\centering%s
      \\caption%s
      \\begin{tabular}{%s}
      \\hline
      %s\\hline
      %s\\hline
      \\end{tabular}
      """;

  private LatexTable() {}

  /** Takes the table's header and rows as text. */
  static String of(DisplayTable table, List<List<String>> grid) {
    String size = fontSize(grid);
    String alignment = "l".repeat(table.labelHeaders().size()) + "r".repeat(table.columns().size());
    StringBuilder out = new StringBuilder();
    for (int first = 1; first == 1 || first < grid.size(); first += ROWS_ON_A_PAGE) {
      int end = Math.min(grid.size(), first + ROWS_ON_A_PAGE);
      // LaTeX holds only a few waiting tables, so each page is sent out before the next.
      out.append(first == 1 ? "" : "\\clearpage\n\\addtocounter{table}{-1}\n");
      String caption = caption(table.title().keys() + (first == 1 ? "" : " (continued)"));
      String rows =
          grid.subList(first, end).stream().map(LatexTable::row).collect(Collectors.joining());
      out.append(PAGE.formatted(size, caption, alignment, row(grid.get(0)), rows));
      for (String note : end == grid.size() ? TableFormats.footnotes(table) : List.<String>of()) {
        out.append("\\par{\\footnotesize ").append(LatexText.of(note)).append("}\n");
      }
      out.append("\\end{table}\n");
    }
    String latex = out.toString();
    return LatexText.needsDefinitions(latex) ? LatexText.DEFINITIONS + latex : latex;
  }

  /** A list of tables comes before the definitions, so it gets a title that needs none. */
  private static String caption(String title) {
    String latex = LatexText.of(title);
    String listed = LatexText.needsDefinitions(latex) ? "[{" + LatexText.plain(title) + "}]" : "";
    return listed + "{" + latex + "}";
  }

  private static String fontSize(List<List<String>> grid) {
    int width = Arrays.stream(TableFormats.widths(grid)).map(column -> column + 2).sum();
    if (width <= LINE_LENGTH) {
      return "\\small";
    }
    return (width <= 1.5 * LINE_LENGTH ? "\\scriptsize" : "\\tiny")
        + "\\setlength{\\tabcolsep}{3pt}";
  }

  /** The braces keep a leading [ or * from being read as part of the line break before it. */
  private static String row(List<String> cells) {
    return cells.stream().map(LatexText::of).collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }
}
