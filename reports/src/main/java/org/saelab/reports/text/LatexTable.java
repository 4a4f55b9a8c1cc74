package org.saelab.reports.text;

import java.util.List;
import java.util.StringJoiner;

/**
 * A table in LaTeX that needs no package. A long one goes on over several pages, and a wide one is
 * set smaller.
 */
final class LatexTable {
  private static final int ROWS_ON_A_PAGE = 40;

  /** About the characters of a small font that fit across an article's page. */
  private static final int LINE_LENGTH = 75;

  private final TextTable table;
  private final StringBuilder out = new StringBuilder();

  LatexTable(TextTable table) {
    this.table = table;
    List<List<String>> rows = table.rows();
    String size = fontSize();
    for (int first = 0; first == 0 || first < rows.size(); first += ROWS_ON_A_PAGE) {
      int end = Math.min(rows.size(), first + ROWS_ON_A_PAGE);
      // LaTeX holds only a few waiting tables, so each page is sent out before the next.
      out.append(first == 0 ? "" : "\\clearpage\n\\addtocounter{table}{-1}\n");
      out.append("\\begin{table}[htbp]\n\\centering").append(size).append('\n');
      caption(table.title() + (first == 0 ? "" : " (continued)"));
      tabular(rows.subList(first, end));
      for (String note : end == rows.size() ? table.notes() : List.<String>of()) {
        out.append("\\par{\\footnotesize ").append(LatexText.of(note)).append("}\n");
      }
      out.append("\\end{table}\n");
    }
  }

  /** A list of tables comes before the definitions, so it gets a title that needs none. */
  private void caption(String title) {
    String latex = LatexText.of(title);
    String listed = LatexText.needsDefinitions(latex) ? "[{" + LatexText.plain(title) + "}]" : "";
    out.append("\\caption").append(listed).append('{').append(latex).append("}\n");
  }

  private String fontSize() {
    int width = 0;
    for (int column = 0; column < table.header().size(); column++) {
      int widest = 0;
      for (List<String> row : table.cells()) {
        widest = Math.max(widest, row.get(column).length());
      }
      width += widest + 2;
    }
    if (width <= LINE_LENGTH) {
      return "\\small";
    }
    return (width <= 1.5 * LINE_LENGTH ? "\\scriptsize" : "\\tiny")
        + "\\setlength{\\tabcolsep}{3pt}";
  }

  private void tabular(List<List<String>> rows) {
    out.append("\\begin{tabular}{")
        .append("l".repeat(table.labels()))
        .append("r".repeat(table.header().size() - table.labels()))
        .append("}\n\\hline\n");
    row(table.header());
    out.append("\\hline\n");
    rows.forEach(this::row);
    out.append("\\hline\n\\end{tabular}\n");
  }

  /** The braces keep a leading [ or * from being read as part of the line break before it. */
  private void row(List<String> cells) {
    StringJoiner line = new StringJoiner(" & ", "{}", " \\\\\n");
    cells.forEach(cell -> line.add(LatexText.of(cell)));
    out.append(line);
  }

  @Override
  public String toString() {
    String latex = out.toString();
    return LatexText.needsDefinitions(latex) ? LatexText.DEFINITIONS + latex : latex;
  }
}
