package org.saelab.reports.map;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.saelab.reports.map.Panel.Ring;
import org.saelab.tables.maps.Projection;
import org.saelab.tables.maps.Surface;

/** Lays a map's areas out on a page: the mainland, with any insets in rows below it. */
final class MapLayout {
  private static final int MARGIN = 30;
  private static final int TALLEST_MAINLAND = 3600;
  private static final int INSET_HEIGHT = 720;
  private static final int LABEL_HEIGHT = 110;
  private static final int NARROWEST_INSET = 720;
  private static final int WIDEST_INSET = 1300;

  /** The outlines are made coarser until they have no more characters than this. */
  private static final int MOST_LENGTH = 1_000_000;

  private static final int COARSEST = 32;

  /** Land that spans more radii of the globe than this is drawn as the world. */
  private static final double WORLD_SPAN = 2.4;

  /** Where the map is mostly of other areas, those within this share of the data's span stay. */
  private static final double SURROUNDINGS = 0.05;

  private final Map<String, List<double[]>> areas;
  private final Set<String> domains;
  private final Surface surface;
  private final List<PathWriter> placed = new ArrayList<>();
  private final List<Shapes.Inset> insets = new ArrayList<>();
  private boolean isWorld;
  private int width;
  private int height;

  private MapLayout(Map<String, List<double[]>> areas, Set<String> domains) {
    this.areas = areas;
    this.domains = domains;
    surface = Surface.of(areas.values());
  }

  /** Takes each area's rings and name, by its code. */
  static Shapes of(
      Map<String, List<double[]>> areas, Set<String> domains, Map<String, String> names) {
    MapLayout layout = new MapLayout(areas, domains);
    layout.place(layout.panels());
    Map<String, StringBuilder> paths = layout.paths(1);
    for (int tolerance = 2; length(paths) > MOST_LENGTH && tolerance <= COARSEST; tolerance *= 2) {
      paths = layout.paths(tolerance);
    }
    List<Shapes.Area> drawn = new ArrayList<>();
    paths.forEach(
        (code, path) ->
            drawn.add(new Shapes.Area(code, names.getOrDefault(code, ""), path.toString())));
    return new Shapes(
        layout.width,
        layout.height,
        drawn,
        layout.insets,
        layout.note(areas.size() - drawn.size()));
  }

  private List<Panel> panels() {
    List<Ring> all = rings();
    long withData = areas.keySet().stream().filter(domains::contains).count();
    boolean isMostlyData = 2 * withData >= areas.size();
    List<Panel> panels =
        Panels.of(surface, isMostlyData ? all : all.stream().filter(Ring::hasData).toList());
    isWorld = surface == Surface.GLOBE && panels.get(0).box().maxExtent() > WORLD_SPAN;
    if (isWorld) {
      return List.of(new Panel(all, Projection.equalEarth()));
    }
    if (!isMostlyData) {
      panels.forEach(panel -> addSurroundings(panel, all));
    }
    return panels;
  }

  private List<Ring> rings() {
    List<Ring> rings = new ArrayList<>();
    for (Map.Entry<String, List<double[]>> area : areas.entrySet()) {
      String code = area.getKey();
      List<double[]> own = Dissolving.of(area.getValue());
      double total = own.stream().mapToDouble(surface::landWithin).sum();
      for (double[] points : own) {
        double land = surface.landWithin(points);
        double share = total > 0 ? land / total : 1.0 / own.size();
        rings.add(new Ring(code, points, land, share, domains.contains(code)));
      }
    }
    return rings;
  }

  private static void addSurroundings(Panel panel, List<Ring> all) {
    Envelope frame = panel.box().copy();
    frame.expandBy(SURROUNDINGS * frame.maxExtent());
    for (Ring ring : all) {
      if (!ring.hasData() && frame.covers(panel.boxOf(List.of(ring)))) {
        panel.add(List.of(ring));
      }
    }
  }

  /** Gives each panel its place, and the page its size. */
  private void place(List<Panel> panels) {
    Panel mainland = panels.get(0);
    int room = Shapes.WIDEST - 2 * MARGIN;
    double mainScale = scale(mainland.box(), room, TALLEST_MAINLAND);
    double mainWidth = mainScale * mainland.box().getWidth();
    int narrowest = panels.size() == 1 ? NARROWEST_INSET : 2 * (WIDEST_INSET + 2 * MARGIN);
    width = Math.max(narrowest, (int) Math.round(mainWidth) + 2 * MARGIN);
    placed.add(new PathWriter(mainland, mainScale, (width - mainWidth) / 2, MARGIN));
    height = (int) Math.ceil(mainScale * mainland.box().getHeight()) + 2 * MARGIN;
    int x = width;
    int y = height;
    for (Panel inset : panels.subList(1, panels.size())) {
      Envelope box = inset.box();
      int tallest = INSET_HEIGHT - LABEL_HEIGHT - MARGIN;
      double scale = scale(box, WIDEST_INSET - 2 * MARGIN, tallest);
      // An inset that can be seen at the mainland's scale keeps it.
      scale = scale > mainScale && scale < 2.5 * mainScale ? mainScale : scale;
      int across = Math.max(NARROWEST_INSET, (int) (scale * box.getWidth()) + 2 * MARGIN);
      if (x + across > width - MARGIN) {
        x = MARGIN;
        y = height;
        height += INSET_HEIGHT + MARGIN;
      }
      placed.add(
          new PathWriter(
              inset,
              scale,
              x + (across - scale * box.getWidth()) / 2,
              y + MARGIN + (tallest - scale * box.getHeight()) / 2));
      insets.add(new Shapes.Inset(x, y, across, INSET_HEIGHT, label(scale / mainScale)));
      x += across + MARGIN;
    }
  }

  private static double scale(Envelope box, int width, int height) {
    double scale = Math.min(width / box.getWidth(), height / box.getHeight());
    return Double.isFinite(scale) ? scale : 1;
  }

  private static String label(double ratio) {
    return ratio == 1
        ? "same scale"
        : "scale × " + new BigDecimal(ratio).round(new MathContext(2)).toPlainString();
  }

  private Map<String, StringBuilder> paths(int tolerance) {
    Map<String, StringBuilder> paths = new TreeMap<>();
    Map<String, String> dots = new TreeMap<>();
    for (PathWriter writer : placed) {
      for (Ring ring : writer.panel().rings()) {
        String path = writer.path(ring, tolerance);
        if (path.isEmpty()) {
          dots.putIfAbsent(ring.code(), writer.dot(ring));
        } else {
          paths.computeIfAbsent(ring.code(), unseen -> new StringBuilder()).append(path);
        }
      }
    }
    dots.forEach((code, dot) -> paths.putIfAbsent(code, new StringBuilder(dot)));
    return paths;
  }

  private static long length(Map<String, StringBuilder> paths) {
    return paths.values().stream().mapToLong(StringBuilder::length).sum();
  }

  private String note(int leftOut) {
    String projection = isWorld ? "Equal Earth" : "Lambert azimuthal";
    return (surface == Surface.PLANE
            ? "The file's coordinates are not degrees, so its own projection is kept."
            : projection + " equal-area projection.")
        + (insets.isEmpty() ? "" : " Far-off parts are in boxes, each at the scale stated.")
        + (leftOut == 0 ? "" : " Areas without data that lie outside the frame: " + leftOut + ".");
  }
}
