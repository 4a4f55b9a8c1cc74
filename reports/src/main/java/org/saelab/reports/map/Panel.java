package org.saelab.reports.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.saelab.tables.maps.Projection;
import org.saelab.tables.maps.Surface;

/** Some land that is drawn together, in one projection and at one scale. It can be added to. */
record Panel(List<Ring> rings, Projection projection, Envelope box) {
  /**
   * One outline or hole of an area.
   *
   * @param share its part of that area's land
   * @param hasData whether the area is one of the domains
   */
  record Ring(String code, double[] points, double land, double share, boolean hasData) {}

  Panel(List<Ring> rings, Projection projection) {
    this(new ArrayList<>(), projection, new Envelope());
    add(rings);
  }

  /**
   * Returns a panel that is projected about the middle of its box, so that it stands upright; or,
   * where no ring is near that, about the mean of its rings.
   */
  static Panel centred(List<Ring> rings, Surface surface) {
    double[] starts = new double[2 * rings.size()];
    for (int r = 0; r < rings.size(); r++) {
      System.arraycopy(rings.get(r).points(), 0, starts, 2 * r, 2);
    }
    Panel first = new Panel(rings, surface.about(starts));
    Coordinate middle = first.box.centre();
    double[] centre = starts;
    double least = first.box.getDiameter() / 10;
    double[] page = first.projection.apply(starts);
    for (int i = 0; i < page.length; i += 2) {
      double distance = Math.hypot(page[i] - middle.x, page[i + 1] - middle.y);
      if (distance < least) {
        least = distance;
        centre = new double[] {starts[i], starts[i + 1]};
      }
    }
    return new Panel(rings, surface.about(centre));
  }

  void add(List<Ring> more) {
    rings.addAll(more);
    box.expandToInclude(boxOf(more));
  }

  /** Returns the box that some rings would have in this panel's projection. */
  Envelope boxOf(List<Ring> others) {
    Envelope bounds = new Envelope();
    for (Ring ring : others) {
      double[] page = projection.apply(ring.points());
      for (int i = 0; i < page.length; i += 2) {
        bounds.expandToInclude(page[i], page[i + 1]);
      }
    }
    return bounds;
  }

  /** Returns how many domains it holds, with a part of one counted by its share. */
  double domains() {
    return rings.stream().filter(Ring::hasData).mapToDouble(Ring::share).sum();
  }
}
