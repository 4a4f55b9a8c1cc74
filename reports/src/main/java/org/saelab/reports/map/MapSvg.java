package org.saelab.reports.map;

import static org.saelab.reports.text.Markup.element;
import static org.saelab.reports.text.Markup.escape;

import java.util.List;
import java.util.Map;
import org.apache.commons.text.WordUtils;

/** Draws maps, as files of their own or within a page. Each area has its value as its title. */
public final class MapSvg {
  /** The units of the outlines in a pixel of a file. */
  private static final int UNITS_IN_A_PIXEL = 5;

  private static final int FONT = 70;
  private static final int LINE = 105;
  private static final int MARGIN = 40;
  private static final int TITLE_LENGTH = 68;
  private static final int NOTE_LENGTH = 125;

  /** Generous for digits, so that a legend's label does not run into the next. */
  private static final double LETTER_WIDTH = 0.62 * FONT;

  private MapSvg() {}

  /** Returns a whole picture, with its report's title and its own, its legend and its note. */
  public static String file(Choropleth map, String subject) {
    Shapes shapes = map.shapes();
    StringBuilder body = new StringBuilder();
    String bold = " font-size=\"84\" font-weight=\"bold\"";
    int y = paragraph(body, subject, TITLE_LENGTH, 0, bold);
    y = paragraph(body, map.title(), TITLE_LENGTH, y, "") + MARGIN;
    int left = (Shapes.WIDEST - shapes.width()) / 2;
    body.append("<g transform=\"translate(%s %s)\">".formatted(left, y)).append(opening(shapes));
    for (Shapes.Area area : shapes.areas()) {
      body.append("<path d=\"").append(escape(area.path())).append('"');
      body.append(fillAndTitle(map, area)).append("</path>\n");
    }
    body.append("</g>").append(frames(shapes)).append("</g>\n");
    y = legend(body, map, y + shapes.height() + MARGIN);
    int height = paragraph(body, shapes.note(), NOTE_LENGTH, y, " font-size=\"54\"") + MARGIN;
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\" font-family=\"sans-serif\" font-size=\"%s\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n"
        .formatted(
            Shapes.WIDEST / UNITS_IN_A_PIXEL,
            height / UNITS_IN_A_PIXEL,
            Shapes.WIDEST,
            height,
            FONT,
            body);
  }

  /** Returns the outlines, which a page holds once for all its maps. */
  public static String outlines(Shapes shapes) {
    StringBuilder out = new StringBuilder("<svg class=\"outlines\" aria-hidden=\"true\"><defs>");
    List<Shapes.Area> areas = shapes.areas();
    for (int a = 0; a < areas.size(); a++) {
      out.append("<path id=\"a").append(a).append("\" d=\"");
      out.append(escape(areas.get(a).path())).append("\"/>\n");
    }
    return out.append("</defs></svg>\n").toString();
  }

  /** Returns the areas of a map, for a page that has its {@link #outlines}. */
  public static String inPage(Choropleth map) {
    Shapes shapes = map.shapes();
    StringBuilder out =
        new StringBuilder(
            "<svg class=\"map\" role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %s %s\" font-size=\"%s\">"
                .formatted(escape(map.title()), shapes.width(), shapes.height(), FONT));
    out.append(opening(shapes));
    List<Shapes.Area> areas = shapes.areas();
    for (int a = 0; a < areas.size(); a++) {
      out.append("<use href=\"#a").append(a).append('"');
      out.append(fillAndTitle(map, areas.get(a))).append("</use>\n");
    }
    return out.append("</g>").append(frames(shapes)).append("</svg>\n").toString();
  }

  /** Many areas get thin borders, which would otherwise hide their colours. */
  private static String opening(Shapes shapes) {
    int width = shapes.areas().size() > 500 ? 1 : 4;
    return "<g fill-rule=\"evenodd\" stroke=\"#777\" stroke-linejoin=\"round\" stroke-width=\""
        + width
        + "\">\n";
  }

  private static String fillAndTitle(Choropleth map, Shapes.Area area) {
    return " fill=\"" + map.colourOf(area) + "\">" + element("title", "", map.describe(area));
  }

  private static String frames(Shapes shapes) {
    StringBuilder out = new StringBuilder();
    for (Shapes.Inset inset : shapes.insets()) {
      out.append(
          "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"none\" stroke=\"#999\" stroke-width=\"3\"/>"
              .formatted(inset.x(), inset.y(), inset.width(), inset.height()));
      out.append(
          text(
              inset.x() + FONT / 4,
              inset.y() + inset.height() - FONT / 3,
              " class=\"inset\" fill=\"#555\"",
              inset.label()));
    }
    return out.toString();
  }

  /** Adds the classes in rows from a height down, and returns the height below them. */
  private static int legend(StringBuilder out, Choropleth map, int top) {
    int x = MARGIN;
    int y = top;
    for (Map.Entry<String, String> item : map.legend().entrySet()) {
      int width = (int) (2 * FONT + LETTER_WIDTH * item.getValue().length());
      if (x + width > Shapes.WIDEST) {
        x = MARGIN;
        y += LINE;
      }
      out.append(
          "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" stroke=\"#777\" stroke-width=\"3\"/>"
              .formatted(x, y, FONT, FONT, item.getKey()));
      out.append(text(x + FONT + FONT / 3, y + FONT - FONT / 7, "", item.getValue()));
      x += width;
    }
    return y + FONT;
  }

  /** Adds lines of text from a height down, and returns the height below them. */
  private static int paragraph(StringBuilder out, String text, int length, int top, String style) {
    int y = top;
    for (String line : WordUtils.wrap(text, length, "\n", true).lines().toList()) {
      y += LINE;
      out.append(text(MARGIN, y, style, line));
    }
    return y;
  }

  private static String text(int x, int y, String style, String words) {
    return "<text x=\"" + x + "\" y=\"" + y + "\"" + style + ">" + escape(words) + "</text>\n";
  }
}
