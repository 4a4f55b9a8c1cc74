package org.saelab.core.display;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A figure, as its data and the way to show them. Each setter returns this chart. */
public final class Chart {
  /** How the points are drawn. */
  public enum Kind {
    /** y against x. */
    SCATTER,
    /** y against x, joined within each series. */
    LINES,
    /** As lines, in steps. */
    STEPS,
    /** The distribution of y for each label and series. */
    VIOLIN,
    /** y for each label, on a stick, with its interval from low to high. */
    LOLLIPOP,
    /** The distribution of x. */
    HISTOGRAM,
    /** Intervals from low to high, stacked at height y. */
    ZIP
  }

  /** One mark. What a kind does not use is blank or NaN. */
  public record Point(
      String panel, String series, String label, double x, double y, double low, double high) {}

  /**
   * All but the data.
   *
   * @param name the stem of its file names
   * @param marks any of "log-x", "log-y", "diagonal" and "free" (each panel has its own scales)
   * @param reference the value at which a guide is drawn, or NaN
   */
  public record Style(
      String name,
      String title,
      Kind kind,
      String xLabel,
      String yLabel,
      List<String> marks,
      double reference) {}

  private static final int MOST_POINTS = 2400;

  private final List<Point> points = new ArrayList<>();

  /** The points that are drawn of many; empty until they are asked for. */
  private List<Point> thinned = List.of();

  private Style style;
  private boolean thins = true;

  public Chart(Style style) {
    this.style = style;
  }

  public static Chart of(
      String name, String title, Kind kind, String xLabel, String yLabel, String... marks) {
    return new Chart(new Style(name, title, kind, xLabel, yLabel, List.of(marks), Double.NaN));
  }

  public Chart guide(double value) {
    style =
        new Style(
            style.name, style.title, style.kind, style.xLabel, style.yLabel, style.marks, value);
    return this;
  }

  public Chart add(Point point) {
    points.add(point);
    thinned = List.of();
    return this;
  }

  /** Adds a point, unless it is missing or has no place on a log scale. */
  public Chart add(String panel, String series, double x, double y) {
    boolean shown =
        Double.isFinite(x)
            && Double.isFinite(y)
            && (x > 0 || !has("log-x"))
            && (y > 0 || !has("log-y"));
    return shown ? add(new Point(panel, series, "", x, y, Double.NaN, Double.NaN)) : this;
  }

  public Chart add(String panel, String series, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      add(panel, series, x[i], y[i]);
    }
    return this;
  }

  /** Adds the values of a histogram. */
  public Chart add(String panel, String series, double[] x) {
    return add(panel, series, x, new double[x.length]);
  }

  /**
   * Adds a value of a labelled group, unless it is missing, with an interval of so much either
   * side.
   */
  public Chart add(String panel, String series, String label, double y, double margin) {
    return Double.isFinite(y)
        ? add(new Point(panel, series, label, Double.NaN, y, y - margin, y + margin))
        : this;
  }

  /** Keeps every point, as when they have been thinned already. */
  public Chart unthinned() {
    thins = false;
    return this;
  }

  /** Returns a chart of points with y in percent, and x too if asked. */
  public Chart inPercent(boolean alongX) {
    String xLabel = style.xLabel() + (alongX ? " (%)" : "");
    String[] marks = style.marks().toArray(String[]::new);
    Chart chart =
        of(style.name(), style.title(), style.kind(), xLabel, style.yLabel() + " (%)", marks);
    for (Point point : points()) {
      chart.add(point.panel(), point.series(), (alongX ? 100 : 1) * point.x(), 100 * point.y());
    }
    return chart.unthinned();
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  public Style style() {
    return style;
  }

  public boolean has(String mark) {
    return style.marks().contains(mark);
  }

  /**
   * Returns the points, thinned where they are many: evenly by rank within each group, with both
   * ends kept.
   */
  public List<Point> points() {
    if (!thins || points.size() <= MOST_POINTS || style.kind() == Kind.LOLLIPOP) {
      return Collections.unmodifiableList(points);
    }
    if (thinned.isEmpty()) {
      thinned = thin();
    }
    return thinned;
  }

  private List<Point> thin() {
    Map<List<String>, List<Point>> groups = new LinkedHashMap<>();
    for (Point point : points) {
      List<String> key = List.of(point.panel(), point.series(), point.label());
      groups.computeIfAbsent(key, unseen -> new ArrayList<>()).add(point);
    }
    Comparator<Point> order = Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y);
    List<Point> chosen = new ArrayList<>();
    for (List<Point> group : groups.values()) {
      List<Point> sorted = group.stream().sorted(order).toList();
      int kept = Math.min(sorted.size(), MOST_POINTS / groups.size() + 2);
      for (long i = 0; i < kept; i++) {
        chosen.add(sorted.get((int) (i * (sorted.size() - 1) / Math.max(1, kept - 1))));
      }
    }
    return List.copyOf(chosen);
  }
}
