package org.saelab.reports.map;

import org.locationtech.jts.geom.Envelope;

/**
 * Writes a panel's rings as the data of an SVG path, in whole units of the page.
 *
 * @param scale the page's units in one of the projection
 * @param left and top: where the corner of the panel's box lies on the page
 */
record PathWriter(Panel panel, double scale, double left, double top) {
  /** The side of the square that stands for an area too small to see. */
  private static final int DOT = 8;

  /** Returns a ring without the points that are within a tolerance of the last; blank if tiny. */
  String path(Panel.Ring ring, int tolerance) {
    long[] page = onPage(ring);
    StringBuilder path = new StringBuilder("M" + page[0] + " " + page[1] + "l");
    int last = 0;
    int steps = 0;
    // The last point of a ring is its first, to which z returns.
    boolean isClosed = page[0] == page[page.length - 2] && page[1] == page[page.length - 1];
    for (int i = 2; i < page.length - (isClosed ? 2 : 0); i += 2) {
      long dx = page[i] - page[last];
      long dy = page[i + 1] - page[last + 1];
      if (Math.max(Math.abs(dx), Math.abs(dy)) >= tolerance) {
        path.append(dx < 0 || steps == 0 ? "" : " ").append(dx);
        path.append(dy < 0 ? "" : " ").append(dy);
        last = i;
        steps++;
      }
    }
    return steps < 2 ? "" : path.append('z').toString();
  }

  String dot(Panel.Ring ring) {
    long[] page = onPage(ring);
    return "M%s %sh%sv%sh-%sz".formatted(page[0] - DOT / 2, page[1] - DOT / 2, DOT, DOT, DOT);
  }

  private long[] onPage(Panel.Ring ring) {
    double[] points = panel.projection().apply(ring.points());
    Envelope box = panel.box();
    long[] page = new long[points.length];
    for (int i = 0; i < points.length; i += 2) {
      page[i] = Math.round(left + scale * (points[i] - box.getMinX()));
      page[i + 1] = Math.round(top + scale * (box.getMaxY() - points[i + 1]));
    }
    return page;
  }
}
