package org.saelab.reports.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.letsPlot.awt.plot.PlotSvgExport;
import org.saelab.core.display.Chart;

/**
 * Draws a chart with Lets-Plot. Series differ in shape or dashes as well as in the colours of Okabe
 * and Ito.
 */
public final class ChartSvg {
  private static final List<String> COLOURS =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999",
          "#882255", "#44AA99", "#332288", "#999933");
  private static final Pattern LONG_NUMBER = Pattern.compile("(?<=\\d\\.\\d\\d)\\d+(?=[^<>]*>)");

  private static final Pattern ID = Pattern.compile(" id=\"(\\w{7,})\"(?=[^<>]*>)");

  /** Narrow enough to be read on a phone, or in one column of a paper. */
  private static final int WIDTH = 560;

  /** Labels with more letters leave no room for a second panel beside them. */
  private static final int SHORT_LABEL = 12;

  /** About the letters that fit across a legend. */
  private static final int LEGEND_LENGTH = 62;

  /**
   * The library can only sort panels by name, so marks that are later removed give them their
   * order.
   */
  private static final String START = "\u2063";

  private static final String LATER = "\u2064";

  private final Chart chart;
  private final List<Chart.Point> points;
  private final List<Map<String, Object>> layers = new ArrayList<>();
  private final List<Map<String, Object>> scales = new ArrayList<>();
  private final boolean coloured;

  private ChartSvg(Chart chart) {
    this.chart = chart;
    this.points = chart.style().kind() == Chart.Kind.HISTOGRAM ? Bins.of(chart) : chart.points();
    this.coloured = points.stream().map(Chart.Point::series).distinct().count() > 1;
  }

  public static synchronized String of(Chart chart) {
    // The library keeps caches that two threads can corrupt, so pictures are drawn one at a time.
    System.setProperty("java.awt.headless", System.getProperty("java.awt.headless", "true"));
    String svg =
        PlotSvgExport.INSTANCE.buildSvgImageFromRawSpecs(
            new ChartSvg(chart).specification(), null, false);
    return LONG_NUMBER
        .matcher(withSteadyIds(svg, chart).replace(START, "").replace(LATER, ""))
        .replaceAll("")
        .replaceAll("\n\\s+", "\n");
  }

  /** The library names elements at random, and the same chart must give the same bytes. */
  private static String withSteadyIds(String svg, Chart chart) {
    String prefix = "c%x-".formatted(chart.points().hashCode());
    String steady = svg;
    Matcher id = ID.matcher(svg);
    for (int count = 0; id.find(); count++) {
      steady = steady.replace(id.group(1), prefix + count);
    }
    return steady;
  }

  private Map<String, Object> specification() {
    Chart.Style style = chart.style();
    int panels = (int) points.stream().map(Chart.Point::panel).distinct().count();
    List<String> labels = points.stream().map(Chart.Point::label).distinct().toList();
    int longestLabel = labels.stream().mapToInt(String::length).max().orElse(0);
    boolean isLollipop = style.kind() == Chart.Kind.LOLLIPOP;
    int columns = isLollipop && longestLabel > SHORT_LABEL ? 1 : Math.min(2, panels);
    int panelHeight = Math.max(200, 380 - 60 * panels);
    if (isLollipop) {
      panelHeight = 50 + 22 * labels.size();
    } else if (style.kind() == Chart.Kind.STEPS) {
      panelHeight += 7 * Math.min(LEGEND_LENGTH, longestLabel);
    }
    List<String> series = points.stream().map(Chart.Point::series).distinct().toList();
    int longestSeries = series.stream().mapToInt(String::length).max().orElse(0);
    boolean fitsOneRow = series.stream().mapToInt(name -> name.length() + 8).sum() <= LEGEND_LENGTH;
    int legendColumns =
        fitsOneRow ? series.size() : Math.max(1, LEGEND_LENGTH / (longestSeries + 8));
    int legendHeight = coloured ? 24 * Math.floorDiv(series.size() - 1, legendColumns) + 30 : 0;
    addGuide();
    addLayers();
    addScales();
    Map<String, Object> plot =
        map(
            "kind",
            "plot",
            "data",
            data(),
            "layers",
            layers,
            "scales",
            scales,
            "ggsize",
            map(
                "width",
                WIDTH,
                "height",
                60 + legendHeight + panelHeight * Math.floorDiv(panels + columns - 1, columns)),
            "theme",
            theme(),
            "guides",
            guides(Math.min(series.size(), legendColumns)));
    if (!points.get(0).panel().isEmpty()) {
      plot.put(
          "facet",
          map(
              "name",
              "wrap",
              "facets",
              "panel",
              "ncol",
              columns,
              "order",
              1,
              "scales",
              chart.has("free") ? "free" : "fixed"));
    }
    return plot;
  }

  private static Map<String, Object> guides(int columns) {
    Map<String, Object> guides = new LinkedHashMap<>();
    for (String aesthetic : List.of("color", "fill", "shape", "linetype")) {
      guides.put(aesthetic, map("name", "legend", "ncol", columns, "byrow", true));
    }
    return guides;
  }

  private static Map<String, Object> theme() {
    return map(
        "name",
        "light",
        "text",
        map("family", "Arial, Helvetica, sans-serif"),
        "legend_position",
        "bottom",
        "exponent_format",
        "e",
        "plot_margin",
        map("t", 6, "r", 30, "b", 4, "l", 6));
  }

  private void addScales() {
    scales.add(
        map(
            "aesthetic",
            "x",
            "name",
            plain(chart.style().xLabel()),
            "trans",
            chart.has("log-x") ? "log10" : "identity"));
    scales.add(
        map(
            "aesthetic",
            "y",
            "name",
            plain(chart.style().yLabel()),
            "trans",
            chart.has("log-y") ? "log10" : "identity"));
    Stream.of("color", "fill")
        .forEach(
            aesthetic -> scales.add(map("aesthetic", aesthetic, "name", "", "values", COLOURS)));
    Stream.of("shape", "linetype")
        .forEach(aesthetic -> scales.add(map("aesthetic", aesthetic, "name", "")));
  }

  private void addGuide() {
    Chart.Kind kind = chart.style().kind();
    double guide = chart.style().reference();
    if (chart.has("diagonal")) {
      layers.add(
          map(
              "geom",
              "line",
              "mapping",
              map("x", "x", "y", "x"),
              "color",
              "#666666",
              "linetype",
              "dashed",
              "size",
              0.5));
    }
    if (!Double.isNaN(guide)) {
      layers.add(
          map(
              "geom",
              kind == Chart.Kind.ZIP ? "vline" : "hline",
              kind == Chart.Kind.ZIP ? "xintercept" : "yintercept",
              guide,
              "color",
              "#666666",
              "linetype",
              "dashed"));
    }
  }

  private void addLayers() {
    switch (chart.style().kind()) {
      case SCATTER ->
          layer("point", map("x", "x", "y", "y"), List.of("color", "shape"))
              .putAll(
                  map(
                      "size",
                      points.size() > 500 ? 2.0 : 2.8,
                      "alpha",
                      points.size() > 500 ? 0.65 : 0.85));
      case LINES ->
          layer("line", map("x", "x", "y", "y"), List.of("color", "linetype"))
              .put("size", points.size() > 500 ? 0.4 : 0.9);
      case STEPS -> {
        layer("step", map("x", "x", "y", "y"), List.of("color", "linetype"));
        layer("point", map("x", "x", "y", "y"), List.of("color", "shape"));
        Map<Double, String> names =
            points.stream()
                .collect(
                    Collectors.toMap(
                        Chart.Point::x, point -> plain(point.label()), (a, b) -> a, TreeMap::new));
        scales.add(
            map(
                "aesthetic",
                "x",
                "breaks",
                List.copyOf(names.keySet()),
                "labels",
                List.copyOf(names.values())));
      }
      case VIOLIN ->
          layer("violin", map("x", "label", "y", "y"), List.of("fill"))
              .putAll(
                  map(
                      "size",
                      0.3,
                      "n",
                      80,
                      "scale",
                      "width",
                      "quantile_lines",
                      true,
                      "quantiles",
                      List.of(0.5)));
      case LOLLIPOP -> {
        layer("segment", map("xend", "y", "y", "label", "yend", "label"), List.of())
            .putAll(map("x", 0.0, "color", "#bbbbbb"));
        layer("segment", map("x", "low", "xend", "high", "y", "label", "yend", "label"), List.of())
            .put("size", 1.6);
        layer("point", map("x", "y", "y", "label"), List.of()).put("size", 3.5);
        scales.add(map("aesthetic", "y", "discrete", true, "reverse", true));
      }
      case HISTOGRAM ->
          layer("rect", map("xmin", "low", "xmax", "high", "ymax", "y"), List.of())
              .putAll(map("ymin", 0.0, "fill", COLOURS.get(0), "color", "white", "size", 0.2));
      case ZIP ->
          layer("segment", map("x", "low", "xend", "high", "y", "y", "yend", "y"), List.of("color"))
              .put("size", 0.6);
    }
  }

  private Map<String, Object> layer(
      String geometry, Map<String, Object> mapping, List<String> bySeries) {
    Map<String, Object> layer =
        map("geom", geometry, "mapping", mapping, "sampling", "none", "tooltips", "none");
    if (coloured && !bySeries.isEmpty()) {
      bySeries.forEach(aesthetic -> mapping.put(aesthetic, "series"));
    } else {
      layer.put(bySeries.contains("fill") ? "fill" : "color", COLOURS.get(0));
    }
    layers.add(layer);
    return layer;
  }

  private Map<String, Object> data() {
    List<String> panels = points.stream().map(Chart.Point::panel).distinct().toList();
    Function<Function<Chart.Point, String>, List<String>> texts =
        part -> points.stream().map(part).map(ChartSvg::plain).toList();
    Function<ToDoubleFunction<Chart.Point>, List<Double>> numbers =
        part -> points.stream().mapToDouble(part).boxed().toList();
    return map(
        "panel",
        texts.apply(point -> LATER.repeat(panels.indexOf(point.panel())) + START + point.panel()),
        "series",
        texts.apply(point -> point.series() + "\u00a0\u00a0\u00a0"),
        "label",
        texts.apply(Chart.Point::label),
        "x",
        numbers.apply(Chart.Point::x),
        "y",
        numbers.apply(Chart.Point::y),
        "low",
        numbers.apply(Chart.Point::low),
        "high",
        numbers.apply(Chart.Point::high));
  }

  /** The library reads links and formulas in labels, so a space of no width breaks their marks. */
  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ").replaceAll("(<)(?=a\\s)|(\\\\)(?=\\()", "$1$2\u200B");
  }

  private static Map<String, Object> map(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      map.put((String) entries[i], entries[i + 1]);
    }
    return map;
  }
}
