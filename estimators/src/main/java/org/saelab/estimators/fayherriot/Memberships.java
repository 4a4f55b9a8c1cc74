package org.saelab.estimators.fayherriot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  double average(double[] byCluster) {
    double sum = 0;
    for (int k = 0; k < sizes.length; k++) {
      sum += sizes[k] * byCluster[k];
    }
    return sum / labels.length;
  }

  private void swap(int cluster, int place) {
    int other = order[place];
    order[places[cluster]] = other;
    places[other] = places[cluster];
    order[place] = cluster;
    places[cluster] = place;
  }
}
