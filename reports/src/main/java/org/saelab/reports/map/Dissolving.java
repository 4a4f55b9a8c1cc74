package org.saelab.reports.map;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Removes the borders within an area that is made of several polygons. An edge that two of them
 * share cancels, and the rest are joined into rings again. Filled by the even-odd rule, those cover
 * the same land. The unions of JTS need valid polygons with their holes assigned, which the rings
 * of a user's map need not be.
 */
final class Dissolving {
  private record Point(double x, double y) {}

  private final Map<Point, List<Point>> edges = new LinkedHashMap<>();
  private boolean hasCancelled;

  private Dissolving() {}

  static List<double[]> of(List<double[]> rings) {
    if (rings.size() == 1) {
      return rings;
    }
    Dissolving area = new Dissolving();
    for (double[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        int next = (i + 2) % ring.length;
        area.toggle(new Point(ring[i], ring[i + 1]), new Point(ring[next], ring[next + 1]));
      }
    }
    List<double[]> joined = area.hasCancelled ? area.rings() : List.of();
    return joined.isEmpty() ? rings : joined;
  }

  private void toggle(Point from, Point to) {
    if (from.equals(to)) {
      return;
    }
    if (ends(from).remove(to)) {
      ends(to).remove(from);
      hasCancelled = true;
    } else {
      ends(from).add(to);
      ends(to).add(from);
    }
  }

  private List<Point> ends(Point point) {
    return edges.computeIfAbsent(point, unseen -> new ArrayList<>(2));
  }

  /** Every point has an even number of edges, so a walk can end only where it began. */
  private List<double[]> rings() {
    List<double[]> rings = new ArrayList<>();
    for (Point start : edges.keySet()) {
      DoubleArrayList ring = DoubleArrayList.of(start.x(), start.y());
      for (Point at = start; !ends(at).isEmpty(); ) {
        Point next = ends(at).remove(0);
        ends(next).remove(at);
        ring.add(next.x());
        ring.add(next.y());
        at = next;
      }
      if (ring.size() > 2) {
        rings.add(ring.toDoubleArray());
      }
    }
    return rings;
  }
}
