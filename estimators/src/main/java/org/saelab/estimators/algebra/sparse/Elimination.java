package org.saelab.estimators.algebra.sparse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.saelab.population.InputException;

/**
 * The plan of a multifrontal factor (Duff and Reid 1983), which serves every matrix on one pattern.
 * Nodes are eliminated in groups, from the last group to the first. A group's front is a small
 * dense matrix on its boundary, the nodes of earlier groups that it is tied to by then, and on
 * itself.
 */
public final class Elimination {
  private static final long MOST_VALUES = 200_000_000;

  /** One group's dense matrix. */
  static final class Front {
    /** The boundary and then the group's own nodes, all in the order of the groups. */
    int[] nodes = {};

    int boundary;

    /** The place of each node of the boundary in the parent's front. */
    int[] inParent = {};

    /** The fronts that pass what is left of them on to this one. */
    final IntArrayList children = new IntArrayList();

    /**
     * The pattern's cells that enter here: each one's place, and its row and column in the front.
     */
    final IntArrayList entries = new IntArrayList();
  }

  final SparsePattern pattern;
  final Front[] fronts;

  public Elimination(SparsePattern pattern, List<int[]> groups) {
    this.pattern = pattern;
    fronts = new Front[groups.size()];
    Arrays.setAll(fronts, f -> new Front());
    int[] rank = new int[pattern.size()];
    int[] frontOf = new int[rank.length];
    int ranked = 0;
    for (int f = 0; f < fronts.length; f++) {
      for (int node : groups.get(f)) {
        rank[node] = ranked++;
        frontOf[node] = f;
      }
    }
    int[][] adjacent = pattern.adjacency();
    int[] places = new int[rank.length];
    BitSet seen = new BitSet();
    long values = 0;
    for (int f = fronts.length - 1; f >= 0; f--) {
      Front front = fronts[f];
      int[] group = groups.get(f);
      IntArrayList nodes = boundary(front, group, adjacent, rank, seen);
      front.boundary = nodes.size();
      if (front.boundary > 0) {
        fronts[frontOf[nodes.getInt(front.boundary - 1)]].children.add(f);
      }
      nodes.addElements(front.boundary, group);
      front.nodes = nodes.toIntArray();
      values += (long) group.length * front.nodes.length;
      if (values > MOST_VALUES) {
        throw new InputException(
            "the neighbours tie the areas together too densely: the fit would pass the limit of "
                + MOST_VALUES
                + " stored values. Give fewer links.");
      }
      place(front, adjacent, rank, places);
    }
  }

  /** Plans a pattern in the order of its own nested dissection. */
  public static Elimination of(SparsePattern pattern) {
    return new Elimination(pattern, Dissection.of(pattern.adjacency()));
  }

  public SparsePattern pattern() {
    return pattern;
  }

  private IntArrayList boundary(
      Front front, int[] group, int[][] adjacent, int[] rank, BitSet seen) {
    List<int[]> tied = new ArrayList<>();
    for (int node : group) {
      tied.add(adjacent[node]);
    }
    front.children.forEach(child -> tied.add(fronts[child].nodes));
    IntArrayList boundary = new IntArrayList();
    for (int[] nodes : tied) {
      for (int node : nodes) {
        if (rank[node] < rank[group[0]] && !seen.get(node)) {
          seen.set(node);
          boundary.add(node);
        }
      }
    }
    seen.clear();
    boundary.unstableSort((a, b) -> Integer.compare(rank[a], rank[b]));
    return boundary;
  }

  private void place(Front front, int[][] adjacent, int[] rank, int[] places) {
    for (int place = 0; place < front.nodes.length; place++) {
      places[front.nodes[place]] = place;
    }
    for (int number : front.children.toIntArray()) {
      Front child = fronts[number];
      child.inParent = new int[child.boundary];
      Arrays.setAll(child.inParent, i -> places[child.nodes[i]]);
    }
    for (int row = front.boundary; row < front.nodes.length; row++) {
      int node = front.nodes[row];
      front.entries.addElements(front.entries.size(), new int[] {pattern.diagonal(node), row, row});
      for (int other : adjacent[node]) {
        if (rank[other] < rank[node]) {
          front.entries.add(pattern.cell(node, other));
          front.entries.add(row);
          front.entries.add(places[other]);
        }
      }
    }
  }
}
