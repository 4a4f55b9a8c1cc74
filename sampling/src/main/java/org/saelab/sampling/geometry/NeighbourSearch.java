package org.saelab.sampling.geometry;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds nearest neighbours in a {@link KdTree} from which points are being removed. A search starts
 * in the point's own leaf and climbs, and skips the nodes that are empty or too far away.
 */
public final class NeighbourSearch {
  private final KdTree tree;
  private final UniformRandomProvider random;

  /** The points of each leaf, with those that remain first, and each point's place among them. */
  private final int[] points;

  private final int[] places;

  /** By node, the points that remain. */
  private final int[] remaining;

  private int best;
  private double bestDistance;
  private int ties;

  /** Starts with all the points. The generator chooses among equally near ones. */
  public NeighbourSearch(KdTree tree, UniformRandomProvider random) {
    this.tree = tree;
    this.random = random;
    points = new int[tree.leafOfPoint.length];
    Arrays.setAll(points, point -> point);
    places = points.clone();
    remaining = tree.sizes.clone();
  }

  /** Returns the remaining point that is nearest to one that is removed, or −1 if none remains. */
  public int nearest(int point) {
    best = KdTree.NONE;
    bestDistance = Double.POSITIVE_INFINITY;
    int node = tree.leafOfPoint[point];
    scan(node, point);
    while (node != KdTree.ROOT) {
      int parent = tree.parents[node];
      double gap = gap(parent, point);
      if (gap * gap <= bestDistance) {
        descend(2 * tree.lower[parent] + 1 - node, point);
      }
      node = parent;
    }
    return best;
  }

  public void remove(int point) {
    int leaf = tree.leafOfPoint[point];
    move(point, tree.starts[leaf] + remaining[leaf] - 1);
    count(leaf, -1);
  }

  public void restore(int point) {
    int leaf = tree.leafOfPoint[point];
    move(point, tree.starts[leaf] + remaining[leaf]);
    count(leaf, 1);
  }

  private void move(int point, int place) {
    int other = points[place];
    points[places[point]] = other;
    places[other] = places[point];
    points[place] = point;
    places[point] = place;
  }

  private void count(int leaf, int change) {
    for (int node = leaf; node != KdTree.NONE; node = tree.parents[node]) {
      remaining[node] += change;
    }
  }

  /** Returns how far a point lies above a node's cut. */
  private double gap(int node, int point) {
    return tree.coordinates[point * tree.dimensions + tree.axes[node]] - tree.cuts[node];
  }

  private void descend(int node, int point) {
    if (remaining[node] == 0) {
      return;
    }
    int lower = tree.lower[node];
    if (lower == KdTree.NONE) {
      scan(node, point);
      return;
    }
    double gap = gap(node, point);
    int side = gap < 0 ? 0 : 1;
    descend(lower + side, point);
    if (gap * gap <= bestDistance) {
      descend(lower + 1 - side, point);
    }
  }

  private void scan(int leaf, int point) {
    int start = tree.starts[leaf];
    int count = remaining[leaf];
    if (count > KdTree.LEAF_SIZE) {
      // These points coincide, so one of them stands for all.
      offer(points[start + random.nextInt(count)], point, count);
      return;
    }
    for (int place = start; place < start + count; place++) {
      offer(points[place], point, 1);
    }
  }

  private void offer(int candidate, int point, int copies) {
    double distance = tree.squaredDistance(point, candidate);
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
      ties = copies;
    } else if (distance == bestDistance) {
      ties += copies;
      best = random.nextInt(ties) < copies ? candidate : best;
    }
  }
}
