package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Sums;

/**
 * The clusters of the sampled domains, with their intercepts and b. Without a mixture there is one.
 */
final class Memberships {
  /** A cluster's sum has so many parts, so that the additions need not wait for each other. */
  private static final int PARTS = 4;

  final int[] labels;
  final int[] sizes;
  final double[] intercepts;
  final double[] scales;

  /** The clusters in use come first, and the count says how many they are. */
  final int[] order;

  final int[] places;
  int occupied;

  private final double[] parts;

  Memberships(int domains, int clusters) {
    labels = new int[domains];
    sizes = new int[clusters];
    intercepts = new double[clusters];
    scales = ArrayMaths.filled(clusters, 1);
    order = IntStream.range(0, clusters).toArray();
    places = order.clone();
    parts = new double[PARTS * clusters];
    sizes[0] = domains;
    occupied = 1;
  }

  /** Brings the sizes and the order into line with the labels. */
  void recount() {
    Arrays.fill(sizes, 0);
    for (int label : labels) {
      sizes[label]++;
    }
    occupied = 0;
    int empty = sizes.length;
    for (int k = 0; k < sizes.length; k++) {
      places[k] = sizes[k] > 0 ? occupied++ : --empty;
      order[places[k]] = k;
    }
  }

  /** Gives each domain its cluster's value. */
  void gather(double[] byCluster, double[] byDomain) {
    if (occupied == 1) {
      Arrays.fill(byDomain, 0, labels.length, byCluster[order[0]]);
      return;
    }
    for (int i = 0; i < labels.length; i++) {
      byDomain[i] = byCluster[labels[i]];
    }
  }

  int largest() {
    int largest = 0;
    for (int k = 1; k < sizes.length; k++) {
      largest = sizes[k] > sizes[largest] ? k : largest;
    }
    return largest;
  }

  double average(double[] byCluster) {
    double sum = 0;
    for (int k = 0; k < sizes.length; k++) {
      sum += sizes[k] * byCluster[k];
    }
    return sum / labels.length;
  }

  /** Sums a value of each domain for each cluster in use, in their order. */
  void sumByPlace(double[] values, double[] sums) {
    if (occupied == 1) {
      sums[0] = Sums.of(values);
      return;
    }
    Arrays.fill(parts, 0);
    for (int i = 0; i < values.length; i++) {
      parts[PARTS * labels[i] + (i & (PARTS - 1))] += values[i];
    }
    for (int place = 0; place < occupied; place++) {
      int at = PARTS * order[place];
      sums[place] = (parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]);
    }
  }
}
