package org.saelab.reports.figure;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.letsPlot.awt.plot.PlotSvgExport;
import org.saelab.core.display.Chart;
import org.saelab.reports.Templates;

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

  private static final ObjectReader TEMPLATE_READER =
      new ObjectMapper().readerFor(Template.class).with(JsonReadFeature.ALLOW_TRAILING_COMMA);

  /** What plot.mustache gives. Its references are the dashed lines, which lie under the layers. */
  record Template(Map<String, Object> plot, List<Object> references, List<Layer> layers) {}

  /**
   * Marks of one kind, with the columns that place them and the aesthetics that tell series apart.
   */
  record Layer(
      String geom, Map<String, Object> mapping, List<String> bySeries, Map<String, Object> style) {}

  private final Chart chart;
  private final List<Chart.Point> points;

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
    Template template;
    try {
      template = TEMPLATE_READER.readValue(Templates.fill("figure/plot", layout()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Object> layers = new ArrayList<>(template.references());
    template.layers().forEach(layer -> layers.add(specification(layer)));
    template.plot().putAll(Map.of("data", data(), "layers", layers, "scales", scales()));
    return template.plot();
  }

  /** Returns the values of the template, none of which is a user's text. */
  private Map<String, Object> layout() {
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
    Map<String, Object> values = new HashMap<>();
    values.put(style.kind().name(), true);
    values.put(
        "height", 60 + legendHeight + panelHeight * Math.floorDiv(panels + columns - 1, columns));
    values.put("hasPanels", !points.get(0).panel().isEmpty());
    values.put("columns", columns);
    values.put("panelScales", chart.has("free") ? "free" : "fixed");
    values.put("aesthetics", List.of("color", "fill", "shape", "linetype"));
    values.put("legendColumns", Math.min(series.size(), legendColumns));
    values.put("hasDiagonal", chart.has("diagonal"));
    values.put("hasReference", !Double.isNaN(style.reference()));
    values.put("reference", style.reference());
    values.put("isDense", points.size() > 500);
    return values;
  }

  private Map<String, Object> specification(Layer layer) {
    Map<String, Object> spec =
        map(
            "geom",
            layer.geom(),
            "mapping",
            layer.mapping(),
            "sampling",
            "none",
            "tooltips",
            "none");
    if (coloured && !layer.bySeries().isEmpty()) {
      layer.bySeries().forEach(aesthetic -> layer.mapping().put(aesthetic, "series"));
    } else {
      spec.put(layer.bySeries().contains("fill") ? "fill" : "color", COLOURS.get(0));
    }
    spec.putAll(layer.style());
    return spec;
  }

  private List<Object> scales() {
    List<Object> scales = new ArrayList<>();
    if (chart.style().kind() == Chart.Kind.STEPS) {
      Map<Double, String> names = new TreeMap<>();
      points.forEach(point -> names.putIfAbsent(point.x(), plain(point.label())));
      List<Double> breaks = List.copyOf(names.keySet());
      scales.add(map("aesthetic", "x", "breaks", breaks, "labels", List.copyOf(names.values())));
    } else if (chart.style().kind() == Chart.Kind.LOLLIPOP) {
      scales.add(map("aesthetic", "y", "discrete", true, "reverse", true));
    }
    scales.add(axis("x", chart.style().xLabel()));
    scales.add(axis("y", chart.style().yLabel()));
    scales.add(map("aesthetic", "color", "name", "", "values", COLOURS));
    scales.add(map("aesthetic", "fill", "name", "", "values", COLOURS));
    scales.add(map("aesthetic", "shape", "name", ""));
    scales.add(map("aesthetic", "linetype", "name", ""));
    return scales;
  }

  private Map<String, Object> axis(String axis, String label) {
    String transform = chart.has("log-" + axis) ? "log10" : "identity";
    return map("aesthetic", axis, "name", plain(label), "trans", transform);
  }

  private Map<String, Object> data() {
    List<String> panels = points.stream().map(Chart.Point::panel).distinct().toList();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "panel", texts(one -> LATER.repeat(panels.indexOf(one.panel())) + START + one.panel()));
    data.put("series", texts(point -> point.series() + "\u00a0\u00a0\u00a0"));
    data.put("label", texts(Chart.Point::label));
    data.put("x", points.stream().map(Chart.Point::x).toList());
    data.put("y", points.stream().map(Chart.Point::y).toList());
    data.put("low", points.stream().map(Chart.Point::low).toList());
    data.put("high", points.stream().map(Chart.Point::high).toList());
    return data;
  }

  private List<String> texts(Function<Chart.Point, String> part) {
    return points.stream().map(part).map(ChartSvg::plain).toList();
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
