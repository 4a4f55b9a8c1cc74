package org.saelab.tables.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The geometry of rings, each of which is x, y, x, y and so on. Some rings enclose the land that
 * lies within an odd number of them.
 */
final class Rings {
  static final double FULL_TURN = 360;

  /** A step of more degrees than this is a short one the other way, across the date line. */
  private static final double LONGEST_STEP = 300;

  /** The Earth is smaller than this in any unit, and products of such numbers do not overflow. */
  private static final double LARGEST_COORDINATE = 1e15;

  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Rings() {}

  static boolean isCoordinate(double value) {
    return Math.abs(value) < LARGEST_COORDINATE;
  }

  /**
   * Returns a ring on the globe with longitudes that run on across the date line, as from 179 to
   * 181. One that goes round a pole or the whole globe stays as it is.
   */
  static double[] continuous(double[] ring) {
    double[] joined = ring.clone();
    int turns = 0;
    double west = ring[0];
    double east = ring[0];
    for (int at = 2; at <= ring.length; at += 2) {
      int next = at % ring.length;
      double step = ring[next] - ring[at - 2];
      turns -= Math.abs(step) > LONGEST_STEP ? (int) Math.signum(step) : 0;
      joined[next] = ring[next] + turns * FULL_TURN;
      west = Math.min(west, joined[next]);
      east = Math.max(east, joined[next]);
    }
    if (turns != 0 || west == east || Arrays.equals(joined, ring)) {
      return ring;
    }
    double shift = FULL_TURN * Math.rint((west + east) / 2 / FULL_TURN);
    for (int at = 0; at < joined.length; at += 2) {
      joined[at] -= shift;
    }
    return joined;
  }

  /** Returns the rings of the land that is in any of some features, which may overlap or repeat. */
  static List<double[]> union(List<List<double[]>> features) {
    if (features.size() == 1) {
      return features.get(0);
    }
    List<double[]> rings = new ArrayList<>();
    Geometry land = OverlayNGRobust.union(features.stream().map(Rings::land).toList());
    for (Object line : LinearComponentExtracter.getLines(land)) {
      if (line instanceof LinearRing ring) {
        rings.add(ring(ring));
      }
    }
    rings.removeIf(ring -> ring.length == 0);
    // Features that enclose no land still have a place on the map.
    return rings.isEmpty() ? features.get(0) : rings;
  }

  /** Halving the list keeps the time near linear for an area of many islands. */
  private static Geometry land(List<double[]> rings) {
    if (rings.size() == 1) {
      return polygon(rings.get(0));
    }
    int half = rings.size() / 2;
    return OverlayNGRobust.overlay(
        land(rings.subList(0, half)),
        land(rings.subList(half, rings.size())),
        OverlayNG.SYMDIFFERENCE);
  }

  /** Returns a ring's points without repeats, and with the first again at the end. */
  static Coordinate[] closed(double[] ring) {
    CoordinateList points =
        new CoordinateList(
            new PackedCoordinateSequence.Double(ring, 2, 0).toCoordinateArray(),
            /* allowRepeated= */ false);
    points.closeRing();
    return points.toCoordinateArray();
  }

  private static Geometry polygon(double[] ring) {
    Coordinate[] points = closed(ring);
    Polygon polygon = points.length < 4 ? FACTORY.createPolygon() : FACTORY.createPolygon(points);
    return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
  }

  private static double[] ring(Geometry line) {
    return new PackedCoordinateSequence.Double(line.getCoordinates(), 2, 0).getRawCoordinates();
  }
}
