package org.saelab.estimators.fayherriot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saelab.estimators.linear.Sums;

/**
 * The clusters of the sampled domains, with their intercepts and b. Without a mixture there is one.
 */
final class Memberships {
  final int[] labels;
  final int[] sizes;
  final double[] intercepts;
  final double[] scales;

  /** The clusters in use come first, and the count says how many they are. */
  final int[] order;

  final int[] places;
  int occupied;

  Memberships(int domains, int clusters) {
    labels = new int[domains];
    sizes = new int[clusters];
    intercepts = new double[clusters];
    scales = DoubleStream.generate(() -> 1).limit(clusters).toArray();
    order = IntStream.range(0, clusters).toArray();
    places = order.clone();
    sizes[0] = domains;
    occupied = 1;
  }

  void leave(int domain) {
    if (--sizes[labels[domain]] == 0) {
      swap(labels[domain], --occupied);
    }
  }

  void join(int domain, int cluster) {
    labels[domain] = cluster;
    if (sizes[cluster]++ == 0) {
      swap(cluster, occupied++);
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
    Arrays.fill(sums, 0, occupied, 0);
    for (int i = 0; i < values.length; i++) {
      sums[places[labels[i]]] += values[i];
    }
  }

  private void swap(int cluster, int place) {
    int other = order[place];
    order[places[cluster]] = other;
    places[other] = places[cluster];
    order[place] = cluster;
    places[cluster] = place;
  }
}
