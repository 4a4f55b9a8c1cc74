package org.saelab.reports.page;

import static org.saelab.reports.text.Markup.element;
import static org.saelab.reports.text.Markup.escape;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.core.text.Numbers;
import org.saelab.reports.text.TextTable;

/** The tables of a page. */
final class TableHtml {
  /** A value, its error and the published value. */
  private static final Pattern ENTRY =
      Pattern.compile("\\s*(\\S*)\\s*(±\\S+)?\\s*(\\(\\S+\\)[*†]?)?\\s*");

  /** A browser sorts this many rows in about a second. */
  private static final int MOST_LISTED_ROWS = 12_000;

  /** A table of more columns is printed on a page that is turned. */
  private static final int UPRIGHT_COLUMNS = 10;

  /** A label of no more letters stays on one line, where there is room. */
  private static final int SHORT_LABEL = 24;

  private TableHtml() {}

  static String of(TextTable table) {
    String kind = table.header().size() > UPRIGHT_COLUMNS ? "table wide" : "table";
    StringBuilder out = new StringBuilder("<div class=\"" + kind + "\">");
    out.append(element("h3", "", table.title())).append("<div class=\"scroll\"><table><thead><tr>");
    for (int c = 0; c < table.header().size(); c++) {
      out.append(element("th", kindOf(table, c), table.header().get(c)));
    }
    out.append("</tr></thead><tbody>\n");
    for (List<String> row : table.rows()) {
      out.append("<tr>");
      for (int c = 0; c < row.size(); c++) {
        out.append(c < table.labels() ? label(row.get(c)) : entry(row.get(c)));
      }
      out.append("</tr>\n");
    }
    return end(out, table);
  }

  /** Returns as much as fits of a table that the page's script lets readers search and sort. */
  static String listing(TextTable table, int mostLength) {
    StringBuilder out = new StringBuilder("<div class=\"listing\">");
    out.append("<p class=\"search\" hidden><label>Search <input type=\"search\"></label> ")
        .append("<span aria-live=\"polite\"></span></p>")
        .append("<div class=\"scroll\"><table><thead><tr>");
    for (int c = 0; c < table.header().size(); c++) {
      out.append(c < table.labels() ? "<th class=\"label\">" : "<th>");
      out.append(element("button", "", table.header().get(c))).append("</th>");
    }
    out.append("</tr></thead><tbody>\n");
    int shown = 0;
    while (shown < Math.min(MOST_LISTED_ROWS, table.rows().size()) && out.length() < mostLength) {
      List<String> row = table.rows().get(shown++);
      out.append("<tr>");
      for (int c = 0; c < row.size(); c++) {
        out.append(element("td", kindOf(table, c), row.get(c)));
      }
      out.append("</tr>\n");
    }
    String cut =
        "Only the first %s rows are here. The folder has them all."
            .formatted(Numbers.fixed(shown, 0));
    return (shown < table.rows().size() ? element("p", "", cut) : "") + end(out, table);
  }

  private static String kindOf(TextTable table, int column) {
    return column < table.labels() ? "label" : "";
  }

  private static String label(String cell) {
    return element("td", cell.length() <= SHORT_LABEL ? "label short" : "label", cell);
  }

  private static String entry(String cell) {
    Matcher entry = ENTRY.matcher(cell);
    if (!entry.matches()) {
      return "<td>" + escape(cell) + "</td>";
    }
    StringBuilder out = new StringBuilder("<td>");
    boolean isMarked = entry.group(2) != null && entry.group(2).endsWith("*");
    out.append(element("span", isMarked ? "differs" : "", entry.group(1)));
    for (int part = 2; part <= entry.groupCount(); part++) {
      String text = entry.group(part);
      if (text != null) {
        out.append(' ').append(element("span", text.endsWith("*") ? "differs" : "aside", text));
      }
    }
    return out.append("</td>").toString();
  }

  private static String end(StringBuilder out, TextTable table) {
    out.append("</tbody></table></div>\n");
    table.notes().forEach(note -> out.append(element("p", "note", note)));
    return out.append("</div>\n").toString();
  }
}
