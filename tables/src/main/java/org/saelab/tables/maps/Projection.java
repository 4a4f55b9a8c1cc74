package org.saelab.tables.maps;

/**
 * Takes points to the page, with north up. Points come and go as x, y, x, y and so on; on the globe
 * x is the longitude λ and y the latitude φ, in degrees, and the globe's radius is 1.
 */
@FunctionalInterface
public interface Projection {
  /** Leaves coordinates that are projected already. */
  Projection FLAT = double[]::clone;

  double[] apply(double[] points);

  /**
   * Returns Lambert's azimuthal equal-area projection about (λ₀, φ₀) (Snyder 1987, equations 24-2,
   * 22-4 and 22-5). It has no seam, so the date line does not matter.
   */
  static Projection azimuthal(double longitude, double latitude) {
    double sinCentre = Math.sin(Math.toRadians(latitude));
    double cosCentre = Math.cos(Math.toRadians(latitude));
    return points -> {
      double[] page = new double[points.length];
      for (int i = 0; i < points.length; i += 2) {
        double east = Math.toRadians(points[i] - longitude);
        double sin = Math.sin(Math.toRadians(points[i + 1]));
        double cos = Math.cos(Math.toRadians(points[i + 1]));
        double cosDistance = sinCentre * sin + cosCentre * cos * Math.cos(east);
        double k = Math.sqrt(2 / Math.max(1e-9, 1 + cosDistance));
        page[i] = k * cos * Math.sin(east);
        page[i + 1] = k * (cosCentre * sin - sinCentre * cos * Math.cos(east));
      }
      return page;
    };
  }

  /**
   * Returns the Equal Earth projection of the whole world (Šavrič, Patterson and Jenny 2018). With
   * sin θ = (√3 / 2) sin φ, y is an odd polynomial in θ, and x = 2 λ cos θ / (√3 dy/dθ). A ring
   * that crosses the date line goes on beyond the edge.
   */
  static Projection equalEarth() {
    double[] a = {1.340264, -0.081106, 0.000893, 0.003796};
    return points -> {
      double[] page = new double[points.length];
      double longitude = 0;
      for (int i = 0; i < points.length; i += 2) {
        double step = points[i] - longitude;
        // The edge of Antarctica runs the whole way round in one step.
        longitude += i > 0 && Math.abs(step) == 360 ? step : Math.IEEEremainder(step, 360);
        double theta = Math.asin(Math.sqrt(3) / 2 * Math.sin(Math.toRadians(points[i + 1])));
        double t2 = theta * theta;
        double t6 = t2 * t2 * t2;
        double slope = a[0] + 3 * a[1] * t2 + t6 * (7 * a[2] + 9 * a[3] * t2);
        page[i] = 2 * Math.toRadians(longitude) * Math.cos(theta) / (Math.sqrt(3) * slope);
        page[i + 1] = theta * (a[0] + a[1] * t2 + t6 * (a[2] + a[3] * t2));
      }
      return page;
    };
  }
}
