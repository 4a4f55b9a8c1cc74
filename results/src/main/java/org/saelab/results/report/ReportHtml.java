package org.saelab.results.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.saelab.results.figure.Chart;
import org.saelab.results.folder.Product;

/**
 * A report as one page. All text is escaped, and each figure is an image within the file, so
 * nothing in it runs or loads.
 */
final class ReportHtml {
  /** The page stays under 5 MB: what does not fit is left to its own file. */
  private static final int MOST_FIGURE_BYTES = 3_800_000;

  private static final int MOST_TABLE_BYTES = 900_000;
  private static final Pattern ENTRY =
      Pattern.compile("\\s*(\\S*)\\s*(±\\S+)?\\s*(\\(\\S+\\)[*†]?)?\\s*");

  private final StringBuilder out = new StringBuilder();
  private int tableBytes;

  private ReportHtml() {}

  static String of(Report report, List<String> pictures) {
    ReportHtml page = new ReportHtml();
    page.out
        .append(
            "<!DOCTYPE html>\n"
                + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
                + " content=\"width=device-width, initial-scale=1\">")
        .append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src"
                + " data:; style-src 'unsafe-inline'\"><link rel=\"icon\" href=\"data:,\">");
    page.element("title", "", report.title());
    page.out.append("<style>").append(style()).append("</style></head><body>\n");
    page.element("h1", "", report.title());
    page.list("answer", report.answer());
    page.tables("Tables", report.tables());
    page.figures(report.charts(), pictures);
    page.tables("Further tables", report.further());
    page.element("h2", "", "Failures and convergence");
    page.list("", report.checks());
    page.element("h2", "", "To repeat this");
    page.element("pre", "", report.command());
    page.element("p", "note", "Made by saelab " + Product.version() + ".");
    return page.out.append("</body></html>\n").toString();
  }

  private void list(String kind, List<String> items) {
    out.append("<ul class=\"").append(kind).append("\">");
    items.forEach(item -> element("li", "", item));
    out.append("</ul>\n");
  }

  private void tables(String heading, List<Report.Table> tables) {
    if (!tables.isEmpty()) {
      element("h2", "", heading);
    }
    for (Report.Table table : tables) {
      int start = out.length();
      if (table.cells().isEmpty()) {
        element("h2", "", table.title());
        list("", table.notes());
      } else if (table.cells().size() > 1) {
        table(table);
      }
      tableBytes += out.length() - start;
      if (tableBytes > MOST_TABLE_BYTES) {
        out.setLength(start);
        element("p", "note", "The other tables are in the folder tables.");
        return;
      }
    }
  }

  private void table(Report.Table table) {
    out.append("<div class=\"scroll\"><table>");
    element("caption", "", table.title());
    for (int r = 0; r < table.cells().size(); r++) {
      out.append(r == 0 ? "<thead><tr>" : "<tr>");
      List<String> row = table.cells().get(r);
      for (int c = 0; c < row.size(); c++) {
        Matcher entry = ENTRY.matcher(row.get(c));
        if (r == 0 || c < table.labels() || !entry.matches()) {
          element(r == 0 ? "th" : "td", c < table.labels() ? "label" : "", row.get(c));
        } else {
          out.append("<td>");
          IntStream.rangeClosed(1, 3)
              .filter(part -> entry.group(part) != null)
              .forEach(
                  part ->
                      element(
                          "span",
                          part == 1 ? "" : entry.group(part).endsWith("*") ? "differs" : "aside",
                          entry.group(part)));
          out.append("</td>");
        }
      }
      out.append(r == 0 ? "</tr></thead><tbody>" : "</tr>");
    }
    out.append("</tbody></table></div>\n");
    table.notes().forEach(note -> element("p", "note", note));
  }

  private void figures(List<Chart> charts, List<String> pictures) {
    if (!charts.isEmpty()) {
      element("h2", "", "Figures");
    }
    int bytes = 0;
    for (int i = 0; i < charts.size(); i++) {
      String encoded =
          Base64.getEncoder().encodeToString(pictures.get(i).getBytes(StandardCharsets.UTF_8));
      bytes += encoded.length();
      if (bytes > MOST_FIGURE_BYTES) {
        element("p", "note", "The other figures are in the folder figures.");
        return;
      }
      out.append("<figure>");
      element("figcaption", "", charts.get(i).style().title());
      out.append("<img alt=\"")
          .append(escape(charts.get(i).style().title()))
          .append("\" src=\"data:image/svg+xml;base64,")
          .append(encoded)
          .append("\"></figure>\n");
    }
  }

  private void element(String tag, String kind, String text) {
    out.append('<')
        .append(tag)
        .append(kind.isEmpty() ? "" : " class=\"" + kind + "\"")
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escape(String text) {
    return org.apache.commons.text.StringEscapeUtils.escapeXml10(text);
  }

  private static String style() {
    try (InputStream in =
        Objects.requireNonNull(ReportHtml.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
