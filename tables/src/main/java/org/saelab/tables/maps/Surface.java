package org.saelab.tables.maps;

import java.util.Collection;
import java.util.List;
import org.locationtech.jts.algorithm.Area;

/** What a map's coordinates lie on. */
public enum Surface {
  /** Longitudes and latitudes, as GeoJSON should have them. */
  GLOBE,
  /** Coordinates that some projection has made, such as metres. */
  PLANE;

  /** Rounding may take a longitude or latitude a little past its end. */
  private static final double SLACK = 0.01;

  public static Surface of(Collection<List<double[]>> areas) {
    for (List<double[]> rings : areas) {
      for (double[] ring : rings) {
        for (int i = 0; i < ring.length; i++) {
          if (Math.abs(ring[i]) > (i % 2 == 0 ? 360 : 90) + SLACK) {
            return PLANE;
          }
        }
      }
    }
    return GLOBE;
  }

  /** Returns a point in space, where points across the date line are as near as they really are. */
  public double[] inSpace(double x, double y) {
    if (this == PLANE) {
      return new double[] {x, y, 0};
    }
    double east = Math.toRadians(x);
    double north = Math.toRadians(y);
    return new double[] {
      Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)
    };
  }

  /** Returns the equal-area projection about the middle of some points. */
  public Projection about(double[] points) {
    if (this == PLANE) {
      return Projection.FLAT;
    }
    double[] sum = new double[3];
    for (int i = 0; i < points.length; i += 2) {
      double[] point = inSpace(points[i], points[i + 1]);
      for (int axis = 0; axis < sum.length; axis++) {
        sum[axis] += point[axis];
      }
    }
    return Projection.azimuthal(
        Math.toDegrees(Math.atan2(sum[1], sum[0])),
        Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))));
  }

  /** Returns the land within a ring. */
  public double landWithin(double[] ring) {
    double[] page = about(new double[] {ring[0], ring[1]}).apply(ring);
    return Area.ofRing(Rings.closed(page));
  }
}
