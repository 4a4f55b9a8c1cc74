package org.saelab.reports.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.saelab.reports.map.Panel.Ring;
import org.saelab.tables.maps.Surface;

/**
 * Splits a map into a mainland and its far-off parts, so that those do not shrink the rest.
 *
 * <p>Rings are one landmass where they meet the same or touching cells of a grid. Each landmass,
 * from the one with most domains down, joins the first panel that it hardly enlarges, or else
 * starts its own. The cells grow until the first panel has most of the domains and few others
 * remain.
 */
final class Panels {
  private static final int MOST_INSETS = 8;
  private static final double MAINLAND_SHARE = 2.0 / 3;

  /** The first cell's side, over that of a square of all the land. */
  private static final double FIRST_CELL = 0.04;

  /** Two boxes join if the one that holds both is at most this many times their sum. */
  private static final double MOST_GROWTH = 1.35;

  /** Two insets join if they then span at most this share of the mainland. */
  private static final double INSET_SPAN = 0.25;

  /** Land that has less of a domain than this, such as an atoll, gets no inset. */
  private static final double SPECK = 0.01;

  private record Cell(long x, long y, long z) {}

  private final Surface surface;
  private final List<Ring> rings;

  private Panels(Surface surface, List<Ring> rings) {
    this.surface = surface;
    this.rings = rings;
  }

  /** Returns the mainland, and then the insets. Far-off land without a domain is left out. */
  static List<Panel> of(Surface surface, List<Ring> rings) {
    Panels splitter = new Panels(surface, rings);
    Panel whole = Panel.centred(rings, surface);
    double span = whole.box().getDiameter();
    double land = rings.stream().mapToDouble(Ring::land).sum();
    for (double cell = FIRST_CELL * Math.max(Math.sqrt(land), span / 100); cell < span; cell *= 2) {
      List<Panel> panels = splitter.gathered(splitter.landmasses(cell));
      if (!panels.isEmpty() && panels.get(0).domains() >= MAINLAND_SHARE * whole.domains()) {
        return panels;
      }
    }
    return List.of(whole);
  }

  private List<Panel> landmasses(double side) {
    List<Set<Cell>> cellsOfRing = new ArrayList<>();
    Map<Cell, List<Integer>> ringsInCell = new HashMap<>();
    for (int r = 0; r < rings.size(); r++) {
      cellsOfRing.add(cells(rings.get(r).points(), side));
      for (Cell cell : cellsOfRing.get(r)) {
        ringsInCell.computeIfAbsent(cell, unseen -> new ArrayList<>()).add(r);
      }
    }
    boolean[] isTaken = new boolean[rings.size()];
    List<Panel> landmasses = new ArrayList<>();
    for (int start = 0; start < rings.size(); start++) {
      List<Ring> joined = new ArrayList<>();
      for (Deque<Integer> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
        int next = pending.pop();
        if (!isTaken[next]) {
          isTaken[next] = true;
          joined.add(rings.get(next));
          cellsOfRing.get(next).forEach(cell -> takeAround(cell, ringsInCell, pending));
        }
      }
      if (!joined.isEmpty()) {
        landmasses.add(Panel.centred(joined, surface));
      }
    }
    landmasses.sort(Comparator.comparingDouble(Panel::domains).reversed());
    return landmasses;
  }

  private Set<Cell> cells(double[] points, double side) {
    Set<Cell> cells = new HashSet<>();
    for (int i = 0; i < points.length; i += 2) {
      double[] at = surface.inSpace(points[i], points[i + 1]);
      cells.add(
          new Cell(Math.round(at[0] / side), Math.round(at[1] / side), Math.round(at[2] / side)));
    }
    return cells;
  }

  /** Moves the rings of a cell, and of the 26 that touch it, to those that are pending. */
  private static void takeAround(
      Cell cell, Map<Cell, List<Integer>> ringsInCell, Deque<Integer> pending) {
    for (int near = 0; near < 27; near++) {
      List<Integer> found =
          ringsInCell.remove(
              new Cell(
                  cell.x() + near % 3 - 1, cell.y() + near / 3 % 3 - 1, cell.z() + near / 9 - 1));
      if (found != null) {
        pending.addAll(found);
      }
    }
  }

  /** Returns the panels, or none if there would be too many. */
  private List<Panel> gathered(List<Panel> landmasses) {
    List<Panel> panels = new ArrayList<>(landmasses.subList(0, 1));
    for (Panel next : landmasses.subList(1, landmasses.size())) {
      if (!joinsAny(next, panels) && next.domains() >= SPECK) {
        panels.add(next);
      }
      if (panels.size() > 1 + MOST_INSETS) {
        return List.of();
      }
    }
    panels.replaceAll(panel -> Panel.centred(panel.rings(), surface));
    return panels;
  }

  private static boolean joinsAny(Panel next, List<Panel> panels) {
    double mainlandSpan = panels.get(0).box().getDiameter();
    for (Panel panel : panels) {
      Envelope both = panel.boxOf(next.rings());
      both.expandToInclude(panel.box());
      if (room(both) <= MOST_GROWTH * (room(panel.box()) + room(next.box()))
          || both.getDiameter() <= INSET_SPAN * mainlandSpan) {
        panel.add(next.rings());
        return true;
      }
    }
    return false;
  }

  /** Returns the area of a box with a margin, which a thin one needs on a page too. */
  private static double room(Envelope box) {
    double margin = box.getDiameter() / 10;
    return (box.getWidth() + margin) * (box.getHeight() + margin);
  }
}
