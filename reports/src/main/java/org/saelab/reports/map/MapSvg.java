package org.saelab.reports.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.saelab.reports.Templates;

/** Fills the templates of maps, as files or within a page. Each area has its value as its title. */
public final class MapSvg {
  /** The units of the outlines in a pixel of a file. */
  private static final int UNITS_IN_A_PIXEL = 5;

  /** The templates have this font size too. */
  private static final int FONT = 70;

  private static final int MARGIN = 40;
  private static final int LINE = 105;
  private static final int TITLE_LENGTH = 68;
  private static final int NOTE_LENGTH = 125;

  /** Generous for digits, so that a legend's label does not run into the next. */
  private static final double LETTER_WIDTH = 0.62 * FONT;

  /** Some words at a place. */
  record Text(int x, int y, String words) {}

  /** A colour of the legend, with the corner of its square. */
  record Swatch(int x, int y, String colour, Text label) {}

  /** The height down to which a file has been laid out. */
  private int bottom;

  private MapSvg() {}

  /** Returns a whole picture, with its report's title and its own, its legend and its note. */
  public static String file(Choropleth map, String subject) {
    Shapes shapes = map.shapes();
    MapSvg layout = new MapSvg();
    List<Text> heading = layout.paragraph(subject, TITLE_LENGTH);
    List<Text> title = layout.paragraph(map.title(), TITLE_LENGTH);
    Text land = new Text((Shapes.WIDEST - shapes.width()) / 2, layout.bottom + MARGIN, "");
    layout.bottom += shapes.height() + 2 * MARGIN;
    List<Swatch> legend = layout.legend(map);
    List<Text> note = layout.paragraph(shapes.note(), NOTE_LENGTH);
    int height = layout.bottom + MARGIN;
    return Templates.fill(
        "map/file",
        Map.of("heading", heading, "title", title, "legend", legend, "note", note),
        Map.of("land", land, "areas", areas(map, /* inPage= */ false)),
        Map.of("width", Shapes.WIDEST, "widthInPixels", Shapes.WIDEST / UNITS_IN_A_PIXEL),
        Map.of("height", height, "heightInPixels", height / UNITS_IN_A_PIXEL));
  }

  /** Returns the outlines, which a page holds once for all its maps. */
  public static String outlines(Shapes shapes) {
    List<?> paths =
        IntStream.range(0, shapes.areas().size())
            .mapToObj(a -> Map.of("index", a, "path", shapes.areas().get(a).path()))
            .toList();
    return Templates.fill("map/outlines", Map.of("paths", paths));
  }

  /** Returns a map with its caption and legend, for a page that has its {@link #outlines}. */
  public static String figure(Choropleth map) {
    return Templates.fill(
        "map/figure",
        map,
        Map.of("areas", areas(map, /* inPage= */ true), "legend", new MapSvg().legend(map)));
  }

  private static String areas(Choropleth map, boolean inPage) {
    record Filled(int index, String path, String colour, String words) {}
    List<Filled> areas = new ArrayList<>();
    for (Shapes.Area area : map.shapes().areas()) {
      areas.add(new Filled(areas.size(), area.path(), map.colourOf(area), map.describe(area)));
    }
    List<Map<String, Object>> insets = new ArrayList<>();
    for (Shapes.Inset box : map.shapes().insets()) {
      Text label = new Text(box.x() + FONT / 4, box.y() + box.height() - FONT / 3, box.label());
      insets.add(Map.of("box", box, "label", label));
    }
    // Many areas get thin borders, which would otherwise hide their colours.
    int border = areas.size() > 500 ? 1 : 4;
    return Templates.fill(
        "map/areas", Map.of("areas", areas, "insets", insets, "border", border, "inPage", inPage));
  }

  /** Places the classes in rows. */
  private List<Swatch> legend(Choropleth map) {
    List<Swatch> swatches = new ArrayList<>();
    int x = MARGIN;
    for (Map.Entry<String, String> item : map.legend().entrySet()) {
      int width = (int) (2 * FONT + LETTER_WIDTH * item.getValue().length());
      if (x + width > Shapes.WIDEST) {
        x = MARGIN;
        bottom += LINE;
      }
      Text label = new Text(x + FONT + FONT / 3, bottom + FONT - FONT / 7, item.getValue());
      swatches.add(new Swatch(x, bottom, item.getKey(), label));
      x += width;
    }
    bottom += FONT;
    return swatches;
  }

  private List<Text> paragraph(String text, int length) {
    List<Text> lines = new ArrayList<>();
    for (String line : WordUtils.wrap(text, length, "\n", true).lines().toList()) {
      bottom += LINE;
      lines.add(new Text(MARGIN, bottom, line));
    }
    return lines;
  }
}
