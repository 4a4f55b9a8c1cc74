package org.saelab.reports.page;

import static org.saelab.reports.text.Markup.element;
import static org.saelab.reports.text.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.saelab.core.display.Chart;
import org.saelab.reports.map.Choropleth;
import org.saelab.reports.map.MapSvg;
import org.saelab.reports.map.Shapes;
import org.saelab.reports.text.TextTable;
import org.saelab.results.folder.Product;

/**
 * A report as one page that loads nothing. All text is escaped, and the page's policy lets no
 * script run but its own.
 */
final class ReportHtml {
  // With these shares the page stays under 8 MB. What does not fit is left to its own file.
  private static final int MOST_FIGURE_LENGTH = 3_000_000;
  private static final int MOST_MAP_LENGTH = 2_400_000;
  private static final int MOST_TABLE_LENGTH = 900_000;
  private static final int MOST_LISTING_LENGTH = 1_400_000;

  private static final int MANY_AREAS = 300;

  /** A figure that has been drawn, as SVG. */
  record Picture(Chart chart, String svg) {}

  private final StringBuilder out = new StringBuilder();
  private final List<String> headings = new ArrayList<>();
  private int tableLength;

  private ReportHtml() {}

  static String of(Report report, List<Picture> pictures, Additions additions) {
    ReportHtml page = new ReportHtml();
    page.body(report, pictures, additions);
    boolean needsScript = !additions.listings().isEmpty() || !additions.maps().isEmpty();
    String script = needsScript ? resource("report.js") : "";
    return head(report.title(), script)
        + element("h1", "", report.title())
        + box("warnings", "Warnings", report.warnings())
        + box("answer", additions.listings().isEmpty() ? "Findings" : "Summary", report.answer())
        + page.contents()
        + page.out
        + (needsScript ? "<script>" + script + "</script>" : "")
        + "</body></html>\n";
  }

  /** Returns the page of an audit: its card, the sentences on it, and then the rest. */
  static String ofCard(Report report) {
    ReportHtml page = new ReportHtml();
    page.sections(report);
    page.tables("Further tables", report.further());
    page.closing(report);
    return head(report.title(), "")
        + element("h1", "", report.title())
        + "<div class=\"card\">"
        + TableHtml.of(report.tables().get(0).text())
        + "</div>"
        + box("answer", "Where it breaks", report.answer())
        + page.contents()
        + page.out
        + "</body></html>\n";
  }

  private static String head(String title, String script) {
    return """
    <!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
    style-src 'unsafe-inline'%s"><link rel="icon" href="data:,">
    %s<style>%s</style></head><body>
    """
        .formatted(
            script.isEmpty() ? "" : "; script-src 'sha256-" + digest(script) + "'",
            element("title", "", title),
            resource("report.css"));
  }

  /** A study's results are its tables, and a fit's are its maps. */
  private void body(Report report, List<Picture> pictures, Additions additions) {
    sections(report);
    boolean isFit = !additions.listings().isEmpty();
    tables("Tables", isFit ? List.of() : report.tables());
    maps(additions.maps());
    figures(pictures);
    tables("Tables", isFit ? report.tables() : List.of());
    tables("Further tables", report.further());
    listings(additions.listings());
    List<String> checks = new ArrayList<>(report.checks());
    checks.removeAll(report.warnings());
    if (!checks.isEmpty()) {
      heading(isFit ? "Notes" : "Failures and convergence");
      out.append(list(checks));
    }
    closing(report);
  }

  private void sections(Report report) {
    for (Report.Table section : report.sections()) {
      heading(section.title());
      section.notes().forEach(paragraph -> out.append(element("p", "", paragraph)));
      if (!section.cells().isEmpty()) {
        definitions(section.cells().subList(1, section.cells().size()));
      }
    }
  }

  private void closing(Report report) {
    heading("To repeat this");
    out.append(element("pre", "", report.command()));
    out.append(element("p", "note", "Made by saelab " + Product.version() + "."));
  }

  private static String box(String kind, String heading, List<String> sentences) {
    return sentences.isEmpty()
        ? ""
        : "<section class=\"%s\">%s%s</section>\n"
            .formatted(kind, element("h2", "", heading), list(sentences));
  }

  private static String list(List<String> items) {
    StringBuilder list = new StringBuilder("<ul>");
    items.forEach(item -> list.append(element("li", "", item)).append('\n'));
    return list.append("</ul>\n").toString();
  }

  private void heading(String text) {
    headings.add(text);
    out.append("\n<h2 id=\"part-").append(headings.size()).append("\">");
    out.append(escape(text)).append("</h2>\n");
  }

  private String contents() {
    StringBuilder links = new StringBuilder("<nav>");
    for (int h = 0; h < headings.size(); h++) {
      links.append("<a href=\"#part-").append(h + 1).append("\">");
      links.append(escape(headings.get(h))).append("</a> ");
    }
    return links.append("</nav>\n").toString();
  }

  private void definitions(List<List<String>> terms) {
    out.append("<dl>");
    for (List<String> term : terms) {
      out.append(element("dt", "", term.get(0))).append(element("dd", "", term.get(1)));
    }
    out.append("</dl>\n");
  }

  private void tables(String heading, List<Report.Table> tables) {
    if (!tables.isEmpty()) {
      heading(heading);
    }
    for (Report.Table table : tables) {
      if (table.cells().isEmpty()) {
        heading(table.title());
        out.append(list(table.notes()));
      } else if (table.cells().size() > 1) {
        String html = TableHtml.of(table.text());
        tableLength += html.length();
        if (tableLength > MOST_TABLE_LENGTH) {
          out.append(element("p", "note", "The other tables are in the folder tables."));
          return;
        }
        out.append(html);
      }
    }
  }

  /** Each table may take an equal share of the room that those before it have left. */
  private void listings(List<TextTable> tables) {
    int room = MOST_LISTING_LENGTH;
    for (int t = 0; t < tables.size(); t++) {
      heading(tables.get(t).title());
      String html = TableHtml.listing(tables.get(t), room / (tables.size() - t));
      room -= html.length();
      out.append(html);
    }
  }

  private void maps(List<Choropleth> maps) {
    if (maps.isEmpty()) {
      return;
    }
    heading("Maps");
    Shapes shapes = maps.get(0).shapes();
    out.append(element("p", "note", shapes.note()));
    StringBuilder drawn = new StringBuilder(MapSvg.outlines(shapes));
    // Only a wide map of many areas needs the whole width of the page.
    boolean isLarge = shapes.width() > shapes.height() && shapes.areas().size() > MANY_AREAS;
    String grid = maps.size() > 4 ? "figures many" : "figures";
    drawn.append(isLarge ? "<div>" : "<div class=\"" + grid + "\">");
    int shown = 0;
    for (Choropleth map : maps) {
      String html = figure(map);
      if (drawn.length() + html.length() > MOST_MAP_LENGTH) {
        break;
      }
      drawn.append(html);
      shown++;
    }
    out.append(shown == 0 ? "" : drawn + "</div>\n");
    if (shown < maps.size()) {
      out.append(element("p", "note", "The maps that do not fit here are in the folder figures."));
    }
  }

  private static String figure(Choropleth map) {
    StringBuilder html = new StringBuilder("<figure class=\"choropleth\">");
    html.append(element("figcaption", "", map.title())).append(MapSvg.inPage(map));
    html.append("<ul class=\"legend\">");
    map.legend()
        .forEach(
            (colour, label) ->
                html.append(
                    "<li><span style=\"background:%s\"></span>%s</li>"
                        .formatted(colour, escape(label))));
    return html.append("</ul></figure>\n").toString();
  }

  private void figures(List<Picture> pictures) {
    if (pictures.isEmpty()) {
      return;
    }
    heading("Figures");
    out.append("<div class=\"figures\">");
    int length = 0;
    boolean lacksSome = false;
    for (Picture picture : pictures) {
      String encoded =
          Base64.getEncoder().encodeToString(picture.svg().getBytes(StandardCharsets.UTF_8));
      if (length + encoded.length() > MOST_FIGURE_LENGTH) {
        lacksSome = true;
        continue;
      }
      length += encoded.length();
      String title = picture.chart().style().title();
      out.append("<figure>").append(element("figcaption", "", title));
      out.append("<img alt=\"").append(escape(title)).append("\" src=\"data:image/svg+xml;base64,");
      out.append(encoded).append("\"></figure>\n");
    }
    out.append("</div>\n");
    if (lacksSome) {
      out.append(element("p", "note", "The other figures are in the folder figures."));
    }
  }

  private static String digest(String script) {
    try {
      byte[] bytes = script.getBytes(StandardCharsets.UTF_8);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A browser takes the digest of a script with its lines ended by line feeds. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ReportHtml.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
