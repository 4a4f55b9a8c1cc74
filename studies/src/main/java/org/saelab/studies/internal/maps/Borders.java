package org.saelab.studies.internal.maps;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds the areas that share a border. Two edges run together where one lies within a tolerance of
 * the other, whether or not they share a vertex. Two areas are neighbours if such stretches add up
 * to several tolerances, which a corner's do not.
 */
final class Borders {
  /** The usual tolerance, as a share of the median area's diameter. */
  private static final double USUAL_SHARE = 2e-4;

  /** Edges that leave a corner at an angle over 12 degrees part within so many tolerances. */
  private static final double LEAST_LENGTH = 5;

  private record Edge(int area, LineSegment line) {}

  private Borders() {}

  static double usualTolerance(Collection<List<double[]>> areas) {
    // An area's largest ring stands for it, as far-off islands would stretch it.
    double[] diameters =
        areas.stream()
            .mapToDouble(rings -> rings.stream().mapToDouble(Borders::diameter).max().orElse(0))
            .sorted()
            .toArray();
    return new BigDecimal(USUAL_SHARE * diameters[diameters.length / 2])
        .round(new MathContext(2))
        .doubleValue();
  }

  private static double diameter(double[] ring) {
    Envelope box = new Envelope();
    for (int at = 0; at < ring.length; at += 2) {
      box.expandToInclude(ring[at], ring[at + 1]);
    }
    return box.getDiameter();
  }

  /** Returns the pairs of areas that are neighbours, by their places in the list. */
  static List<int[]> pairs(List<List<double[]>> areas, double tolerance, boolean countsCorners) {
    List<Edge> edges = edges(areas);
    STRtree index = new STRtree();
    edges.forEach(edge -> index.insert(new Envelope(edge.line().p0, edge.line().p1), edge));
    Map<List<Integer>, Double> lengths = new HashMap<>();
    for (Edge edge : edges) {
      Envelope near = new Envelope(edge.line().p0, edge.line().p1);
      near.expandBy(tolerance);
      index.query(
          near,
          item -> {
            Edge other = (Edge) item;
            if (other.area() > edge.area() && edge.line().distance(other.line()) <= tolerance) {
              double shared =
                  (together(edge.line(), other.line(), tolerance)
                          + together(other.line(), edge.line(), tolerance))
                      / 2;
              lengths.merge(
                  List.of(edge.area(), other.area()),
                  edge.line().equalsTopo(other.line()) ? Double.POSITIVE_INFINITY : shared,
                  Double::sum);
            }
          });
    }
    List<int[]> pairs = new ArrayList<>();
    lengths.forEach(
        (pair, length) -> {
          if (countsCorners || length > LEAST_LENGTH * tolerance) {
            pairs.add(new int[] {pair.get(0), pair.get(1)});
          }
        });
    return pairs;
  }

  private static List<Edge> edges(List<List<double[]>> areas) {
    List<Edge> edges = new ArrayList<>();
    for (int area = 0; area < areas.size(); area++) {
      for (double[] ring : areas.get(area)) {
        for (int at = 0; at < ring.length; at += 2) {
          int next = (at + 2) % ring.length;
          if (ring[at] != ring[next] || ring[at + 1] != ring[next + 1]) {
            edges.add(
                new Edge(
                    area, new LineSegment(ring[at], ring[at + 1], ring[next], ring[next + 1])));
          }
        }
      }
    }
    return edges;
  }

  /** Returns the length of one edge along which another stays within the tolerance. */
  private static double together(LineSegment edge, LineSegment other, double tolerance) {
    double firstSide = edge.distancePerpendicularOriented(other.p0);
    double drift = edge.distancePerpendicularOriented(other.p1) - firstSide;
    // The part of the other edge that is near this one's line, as shares of its length.
    double enters = drift == 0 ? 0 : Math.max(0, Math.min(1, (-tolerance - firstSide) / drift));
    double leaves = drift == 0 ? 1 : Math.max(0, Math.min(1, (tolerance - firstSide) / drift));
    return edge.getLength()
        * Math.abs(
            edge.segmentFraction(other.pointAlong(enters))
                - edge.segmentFraction(other.pointAlong(leaves)));
  }
}
