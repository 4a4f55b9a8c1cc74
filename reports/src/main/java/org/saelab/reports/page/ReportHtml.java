package org.saelab.reports.page;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.Templates;
import org.saelab.reports.map.Choropleth;
import org.saelab.reports.map.MapSvg;
import org.saelab.reports.map.Shapes;
import org.saelab.results.folder.Product;

/**
 * Chooses the parts of a report's page, which page.mustache lays out. The page loads nothing, and
 * its policy lets no script run but its own.
 */
final class ReportHtml {
  // With these shares the page stays under 8 MB. What does not fit is left to its own file.
  private static final int MOST_FIGURE_LENGTH = 3_000_000;
  private static final int MOST_MAP_LENGTH = 2_400_000;
  private static final int MOST_TABLE_LENGTH = 900_000;
  private static final int MOST_LISTING_LENGTH = 1_400_000;

  private static final int MANY_AREAS = 300;

  /** A figure that has been drawn, as SVG. */
  record Picture(String title, String svg) {
    String base64() {
      return Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Some sentences in a frame at the top of the page. */
  record Box(String kind, String heading, List<String> sentences) {}

  private final Report report;
  private final Map<String, Object> page = new HashMap<>();

  /** Each has a heading, which the contents link to. */
  private final List<Map<String, Object>> parts = new ArrayList<>();

  private int tableLength;

  private ReportHtml(Report report) {
    this.report = report;
    for (Report.Section section : report.sections()) {
      part(section.title())
          .putAll(Map.of("section", section, "hasTerms", !section.terms().isEmpty()));
    }
  }

  /** A study's page leads with its tables, and a fit's with its maps. */
  static String of(Report report, List<Picture> pictures, Additions additions) {
    ReportHtml html = new ReportHtml(report);
    boolean isFit = !additions.listings().isEmpty();
    html.tables("Tables", isFit ? List.of() : report.tables());
    html.maps(additions.maps());
    html.figures(pictures);
    html.tables("Tables", isFit ? report.tables() : List.of());
    html.tables("Further tables", report.further());
    html.listings(additions.listings());
    List<String> checks = new ArrayList<>(report.checks());
    checks.removeAll(report.warnings());
    if (!checks.isEmpty()) {
      html.part(isFit ? "Notes" : "Failures and convergence").put("list", Map.of("items", checks));
    }
    if (isFit || !additions.maps().isEmpty()) {
      String code = Templates.resource("page/report.js");
      String digest = Base64.getEncoder().encodeToString(DigestUtils.sha256(code));
      html.page.put("script", Map.of("code", code, "digest", digest));
    }
    return html.fill(
        List.of(
            new Box("warnings", "Warnings", report.warnings()),
            new Box("answer", isFit ? "Summary" : "Findings", report.answer())));
  }

  /** Returns the page of an audit: its card, the sentences on it, and then the rest. */
  static String ofCard(Report report) {
    ReportHtml html = new ReportHtml(report);
    html.page.put("card", TableHtml.of(report.tables().get(0)));
    html.tables("Further tables", report.further());
    return html.fill(List.of(new Box("answer", "Where it breaks", report.answer())));
  }

  private String fill(List<Box> boxes) {
    part("To repeat this")
        .putAll(
            Map.of(
                "repeat", report.command(), "note", "Made by saelab " + Product.version() + "."));
    page.put("title", report.title());
    page.put("style", Templates.resource("page/report.css"));
    page.put("boxes", boxes.stream().filter(box -> !box.sentences().isEmpty()).toList());
    page.put("parts", parts);
    return Templates.fill("page/page", page);
  }

  private Map<String, Object> part(String heading) {
    parts.add(new HashMap<>(Map.of("number", parts.size() + 1, "heading", heading)));
    return parts.get(parts.size() - 1);
  }

  private void tables(String heading, List<DisplayTable> tables) {
    if (tables.isEmpty()) {
      return;
    }
    Map<String, Object> part = part(heading);
    List<String> drawn = new ArrayList<>();
    part.put("tables", drawn);
    for (DisplayTable table : tables) {
      if (table.headers().isEmpty()) {
        drawn = new ArrayList<>();
        part = part(table.title().keys());
        part.putAll(Map.of("list", Map.of("items", table.notes()), "tables", drawn));
      } else if (!table.rows().isEmpty()) {
        String html = TableHtml.of(table);
        tableLength += html.length();
        if (tableLength > MOST_TABLE_LENGTH) {
          part.put("note", "The other tables are in the folder tables.");
          return;
        }
        drawn.add(html);
      }
    }
  }

  /** Each table may take an equal share of the room that those before it have left. */
  private void listings(List<DisplayTable> tables) {
    int room = MOST_LISTING_LENGTH;
    for (int t = 0; t < tables.size(); t++) {
      String html = TableHtml.listing(tables.get(t), room / (tables.size() - t));
      room -= html.length();
      part(tables.get(t).title().keys()).put("tables", List.of(html));
    }
  }

  private void maps(List<Choropleth> maps) {
    if (maps.isEmpty()) {
      return;
    }
    Map<String, Object> part = part("Maps");
    Shapes shapes = maps.get(0).shapes();
    part.put("projection", shapes.note());
    String outlines = MapSvg.outlines(shapes);
    List<String> drawn = new ArrayList<>();
    int length = outlines.length();
    for (Choropleth map : maps) {
      String html = MapSvg.figure(map);
      length += html.length();
      if (length > MOST_MAP_LENGTH) {
        part.put("note", "The maps that do not fit here are in the folder figures.");
        break;
      }
      drawn.add(html);
    }
    // Only a wide map of many areas needs the whole width of the page.
    boolean isLarge = shapes.width() > shapes.height() && shapes.areas().size() > MANY_AREAS;
    String grid = isLarge ? "" : maps.size() > 4 ? "figures many" : "figures";
    if (!drawn.isEmpty()) {
      part.put("maps", Map.of("outlines", outlines, "grid", grid, "drawn", drawn));
    }
  }

  private void figures(List<Picture> pictures) {
    if (pictures.isEmpty()) {
      return;
    }
    Map<String, Object> part = part("Figures");
    List<Picture> shown = new ArrayList<>();
    int room = MOST_FIGURE_LENGTH;
    for (Picture picture : pictures) {
      int length = picture.base64().length();
      if (length > room) {
        part.put("note", "The other figures are in the folder figures.");
      } else {
        room -= length;
        shown.add(picture);
      }
    }
    part.put("figures", Map.of("pictures", shown));
  }
}
