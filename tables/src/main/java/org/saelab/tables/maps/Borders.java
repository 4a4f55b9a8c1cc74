package org.saelab.tables.maps;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;

/**
 * Finds the areas that share a border. Two edges run together where one lies within a tolerance of
 * the other, whether or not they share a vertex. Two areas are neighbours if such stretches add up
 * to several tolerances, which a corner's do not. On the globe, an edge also meets those that lie a
 * full turn to its east or west, as at 180° and −180°.
 */
final class Borders {
  /** The usual tolerance, as a share of the median area's diameter. */
  private static final double USUAL_SHARE = 2e-4;

  /** Edges that leave a corner at an angle over 12 degrees part within so many tolerances. */
  private static final double LEAST_LENGTH = 5;

  private static final double[] TURNS = {0, -Rings.FULL_TURN, Rings.FULL_TURN};
  private static final double[] NO_TURN = {0};

  private record Edge(int area, LineSegment line) {}

  private final List<List<double[]>> areas;
  private final boolean isGlobe;

  /** Takes each area's rings. */
  Borders(List<List<double[]>> areas) {
    this.areas = areas;
    isGlobe = Surface.of(areas) == Surface.GLOBE;
  }

  /**
   * Returns the usual tolerance if none is given, and refuses one that would reach across areas.
   *
   * @param given NaN if there is none
   */
  double tolerance(double given, String map) {
    // An area's largest ring stands for it, as far-off islands would stretch it.
    double[] diameters =
        areas.stream()
            .mapToDouble(rings -> rings.stream().mapToDouble(Borders::diameter).max().orElse(0))
            .sorted()
            .toArray();
    double median = diameters[diameters.length / 2];
    if (given > median) {
      throw new InputException(
          "%s: --border-tolerance %s is wider than the median area, which is %s across. It is the widest gap between two borders, in the map's own unit%s."
              .formatted(
                  map,
                  Numbers.full(given),
                  Numbers.full(rounded(median)),
                  isGlobe ? ": here degrees, in which 100 metres are about 0.001" : ""));
    }
    return Double.isNaN(given) ? rounded(USUAL_SHARE * median) : given;
  }

  private static double rounded(double length) {
    return new BigDecimal(length).round(new MathContext(2)).doubleValue();
  }

  private static double diameter(double[] ring) {
    return CoordinateArrays.envelope(Rings.closed(ring)).getDiameter();
  }

  /** Returns the pairs of areas that are neighbours, by their places in the list. */
  List<int[]> pairs(double tolerance, boolean countsCorners) {
    List<List<LineSegment>> edges = areas.stream().map(Borders::edges).toList();
    STRtree index = new STRtree();
    for (int area = 0; area < edges.size(); area++) {
      for (LineSegment line : edges.get(area)) {
        index.insert(new Envelope(line.p0, line.p1), new Edge(area, line));
      }
    }
    double least = countsCorners ? Double.NEGATIVE_INFINITY : LEAST_LENGTH * tolerance;
    List<int[]> pairs = new ArrayList<>();
    for (int area = 0; area < edges.size(); area++) {
      Map<Integer, Double> lengths = new TreeMap<>();
      for (LineSegment line : edges.get(area)) {
        for (double shift : isGlobe ? TURNS : NO_TURN) {
          LineSegment moved =
              new LineSegment(line.p0.x + shift, line.p0.y, line.p1.x + shift, line.p1.y);
          addLengths(new Edge(area, moved), index, tolerance, lengths);
        }
      }
      for (Map.Entry<Integer, Double> shared : lengths.entrySet()) {
        if (shared.getValue() > least) {
          pairs.add(new int[] {area, shared.getKey()});
        }
      }
    }
    return pairs;
  }

  /** Adds, for each later area that is near an edge, the length along which it stays so. */
  private static void addLengths(
      Edge edge, STRtree index, double tolerance, Map<Integer, Double> lengths) {
    LineSegment line = edge.line();
    Envelope near = new Envelope(line.p0, line.p1);
    near.expandBy(tolerance);
    index.query(
        near,
        item -> {
          Edge other = (Edge) item;
          if (other.area() > edge.area() && line.distance(other.line()) <= tolerance) {
            double shared =
                line.equalsTopo(other.line())
                    ? Double.POSITIVE_INFINITY
                    : (together(line, other.line(), tolerance)
                            + together(other.line(), line, tolerance))
                        / 2;
            lengths.merge(other.area(), shared, Double::sum);
          }
        });
  }

  private static List<LineSegment> edges(List<double[]> rings) {
    List<LineSegment> edges = new ArrayList<>();
    for (double[] ring : rings) {
      Coordinate[] points = Rings.closed(ring);
      for (int at = 1; at < points.length; at++) {
        edges.add(new LineSegment(points[at - 1], points[at]));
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
