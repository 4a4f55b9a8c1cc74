package org.saelab.estimators.algebra.sparse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders a graph by nested dissection (George and Liu 1978): a level of a breadth-first search cuts
 * it in two, and so on within each part. On a map of D areas a factor then costs about D^1.5.
 */
public final class Dissection {
  /** A part of up to so many nodes is not cut. */
  private static final int LEAF = 12;

  /** Searches are tried from so many far-apart nodes. */
  private static final int STARTS = 4;

  private final int[][] adjacent;

  /** The number of the part that each node is in, or −1 once it is in a group. */
  private final int[] partOf;

  private final int[] levels;
  private int parts;

  private Dissection(int[][] adjacent) {
    this.adjacent = adjacent;
    partOf = new int[adjacent.length];
    levels = new int[adjacent.length];
  }

  /** Returns groups of nodes, each cut before the parts that it separates. */
  public static List<int[]> of(int[][] adjacent) {
    Dissection dissection = new Dissection(adjacent);
    List<int[]> groups = new ArrayList<>();
    Deque<int[]> pending = new ArrayDeque<>();
    dissection.pushConnected(IntStream.range(0, adjacent.length).toArray(), pending);
    while (!pending.isEmpty()) {
      int[] part = pending.pop();
      int[] group = part.length <= LEAF ? part : dissection.bestCut(part);
      groups.add(group);
      for (int node : group) {
        dissection.partOf[node] = -1;
      }
      dissection.pushConnected(part, pending);
    }
    return groups;
  }

  private void pushConnected(int[] nodes, Deque<int[]> pending) {
    int[] queue = new int[nodes.length];
    int earlier = parts;
    for (int node : nodes) {
      if (partOf[node] >= 0 && partOf[node] <= earlier) {
        pending.push(Arrays.copyOf(queue, search(node, queue)));
      }
    }
  }

  /**
   * Lists a node's part in the order of its levels, gives it a new number, and returns its size.
   */
  private int search(int start, int[] queue) {
    int old = partOf[start];
    partOf[start] = ++parts;
    levels[start] = 0;
    queue[0] = start;
    int size = 1;
    for (int at = 0; at < size; at++) {
      for (int next : adjacent[queue[at]]) {
        if (partOf[next] == old) {
          partOf[next] = parts;
          levels[next] = levels[queue[at]] + 1;
          queue[size++] = next;
        }
      }
    }
    return size;
  }

  /** Returns the cut with the least size over the product of its sides, or all of a dense part. */
  private int[] bestCut(int[] part) {
    int[] best = part;
    double least = Double.POSITIVE_INFINITY;
    int[] queue = part.clone();
    for (int attempt = 0; attempt < STARTS; attempt++) {
      // The ends of one search lie far apart, and its middle leads to the ends of another axis.
      search(queue[attempt == 2 ? queue.length / 2 : queue.length - 1], queue);
      IntArrayList cut = new IntArrayList();
      for (int at = 1; at < queue.length; at++) {
        if (levels[queue[at]] > levels[queue[at - 1]]) {
          double cost = cut.size() / ((double) (at - cut.size()) * (queue.length - at));
          if (!cut.isEmpty() && cost < least) {
            least = cost;
            best = cut.toIntArray();
          }
          cut.clear();
        }
        if (touchesNextLevel(queue[at])) {
          cut.add(queue[at]);
        }
      }
    }
    return best;
  }

  private boolean touchesNextLevel(int node) {
    for (int next : adjacent[node]) {
      if (partOf[next] == partOf[node] && levels[next] > levels[node]) {
        return true;
      }
    }
    return false;
  }
}
