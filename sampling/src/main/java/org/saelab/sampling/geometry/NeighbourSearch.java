package org.saelab.sampling.geometry;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds nearest neighbours in a {@link KdTree} from which points are being removed. A search starts
 * in the point's own leaf and climbs, and skips the nodes that are empty or too far away.
 *
 * <p>Each candidate is one long, with the bits of its squared distance above those of its number,
 * so that finding the least takes no branch. The number is scrambled anew in each search, which
 * breaks ties at random.
 */
public final class NeighbourSearch {
  private static final long NOTHING = Long.MAX_VALUE;

  private final KdTree tree;
  private final UniformRandomProvider random;
  private final int numberBits;

  /** The points of each leaf, with those that remain first, and each point's place among them. */
  private final int[] points;

  private final int[] places;

  /** For a leaf, the points that remain. For any other node, its children that have some. */
  private final int[] remaining;

  private int scrambler;

  /** Starts with all the points. The generator chooses among equally near ones. */
  public NeighbourSearch(KdTree tree, UniformRandomProvider random) {
    this.tree = tree;
    this.random = random;
    points = new int[tree.leafOfPoint.length];
    Arrays.setAll(points, point -> point);
    places = points.clone();
    numberBits = 2 * Integer.highestOneBit(points.length) - 1;
    remaining = new int[tree.sizes.length];
    Arrays.setAll(remaining, node -> tree.lower[node] == KdTree.NONE ? tree.sizes[node] : 2);
  }

  /** Returns the other remaining point that is nearest to one that remains, or −1 if none does. */
  public int nearest(int point) {
    scrambler = random.nextInt() & numberBits;
    int node = tree.leafOfPoint[point];
    long best = scan(node, putLast(point, node), point, NOTHING);
    while (node != KdTree.ROOT) {
      int parent = tree.parents[node];
      if (isWithinReach(gap(parent, point), best)) {
        best = descend(2 * tree.lower[parent] + 1 - node, point, best);
      }
      node = parent;
    }
    return best == NOTHING ? KdTree.NONE : ((int) best & numberBits) ^ scrambler;
  }

  public void remove(int point) {
    int node = tree.leafOfPoint[point];
    putLast(point, node);
    while (--remaining[node] == 0 && node != KdTree.ROOT) {
      node = tree.parents[node];
    }
  }

  /** Brings back the point that was removed last. */
  public void restore(int point) {
    int node = tree.leafOfPoint[point];
    while (remaining[node]++ == 0 && node != KdTree.ROOT) {
      node = tree.parents[node];
    }
  }

  /** Moves a point behind the others that remain in its leaf, and returns their count. */
  private int putLast(int point, int leaf) {
    int others = remaining[leaf] - 1;
    int last = tree.starts[leaf] + others;
    int other = points[last];
    points[places[point]] = other;
    places[other] = places[point];
    points[last] = point;
    places[point] = last;
    return others;
  }

  /** Returns how far a point lies above a node's cut. */
  private double gap(int node, int point) {
    return tree.coordinates[tree.axes[node]][point] - tree.cuts[node];
  }

  private boolean isWithinReach(double gap, long best) {
    return Double.doubleToRawLongBits(gap * gap) <= (best | numberBits);
  }

  private long descend(int node, int point, long bestSoFar) {
    if (remaining[node] == 0) {
      return bestSoFar;
    }
    int lower = tree.lower[node];
    if (lower == KdTree.NONE) {
      return scan(node, remaining[node], point, bestSoFar);
    }
    double gap = gap(node, point);
    int isBelow = Branchless.signBit(gap);
    long best = descend(lower + 1 - isBelow, point, bestSoFar);
    return isWithinReach(gap, best) ? descend(lower + isBelow, point, best) : best;
  }

  /** Looks at the first so many points of a leaf. */
  private long scan(int leaf, int count, int point, long bestSoFar) {
    // The points of an overfull leaf coincide, so one of them stands for all.
    boolean isOverfull = count > KdTree.LEAF_SIZE;
    int start = tree.starts[leaf] + (isOverfull ? random.nextInt(count) : 0);
    long best = bestSoFar;
    for (int place = start + (isOverfull ? 1 : count) - 1; place >= start; place--) {
      long distance = Double.doubleToRawLongBits(tree.squaredDistance(point, points[place]));
      best = Branchless.least(best, (distance & ~numberBits) | (points[place] ^ scrambler));
    }
    return best;
  }
}
