package org.saelab.results.internal.text;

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

  private static final String SYMBOLS = "±†×−≤≥√∞αβγδεζηθκλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> COMMANDS =
      List.of(
          ("\\pm \\dagger \\times - \\leq \\geq \\surd \\infty \\alpha \\beta \\gamma \\delta"
                  + " \\varepsilon \\zeta \\eta \\theta \\kappa \\lambda \\mu \\nu \\xi \\pi \\rho"
                  + " \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega \\Gamma \\Delta \\Theta"
                  + " \\Lambda \\Xi \\Pi \\Sigma \\Phi \\Psi \\Omega")
              .split(" ", -1));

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
      out.append("\\caption{").append(escape(table.title()));
      out.append(first == 0 ? "}\n" : " (continued)}\n");
      tabular(rows.subList(first, end));
      for (String note : end == rows.size() ? table.notes() : List.<String>of()) {
        out.append("\\par{\\footnotesize ").append(escape(note)).append("}\n");
      }
      out.append("\\end{table}\n");
    }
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
    cells.forEach(cell -> line.add(escape(cell)));
    out.append(line);
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : TextTable.squeezed(text).toCharArray()) {
      int symbol = SYMBOLS.indexOf(c);
      escaped.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '²' -> "$^2$";
            default -> symbol < 0 ? String.valueOf(c) : "$" + COMMANDS.get(symbol) + "$";
          });
    }
    return escaped.toString();
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
