package org.saelab.estimators.internal.unit;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts values that are roughly normal, in linear time. They are dealt into buckets of equal width,
 * which leaves few of them out of order for an insertion sort. One thread uses it at a time.
 */
final class BucketSorter {
  private static final int BUCKETS_PER_VALUE = 4;

  /** The buckets reach so many standard deviations either side of the mean. */
  private static final double REACH = 3.2;

  /**
   * Past this many moves for each value, the values are not roughly normal, and a general sort
   * takes over.
   */
  private static final int MOST_MOVES = 24;

  /** The values in order, and each one's weight if there are any. */
  final double[] sorted;

  final double @Nullable [] sortedWeights;

  private final double @Nullable [] weights;
  private final int[] bucketOf;
  private final int[] starts;

  BucketSorter(int count, double @Nullable [] weights) {
    this.weights = weights;
    sorted = new double[count];
    sortedWeights = weights == null ? null : new double[count];
    bucketOf = new int[count];
    starts = new int[(int) Math.min(1 << 22, (long) BUCKETS_PER_VALUE * count)];
  }

  void sort(double[] values, double mean, double sd) {
    deal(values, mean - REACH * sd, starts.length / (2 * REACH * sd));
    if (sortedWeights == null ? !insert() : !insert(sortedWeights)) {
      DoubleArrays.quickSort(
          sorted, sortedWeights == null ? new double[sorted.length] : sortedWeights);
    }
  }

  private void deal(double[] values, double from, double bucketsPerUnit) {
    int[] next = starts;
    int last = next.length - 1;
    Arrays.fill(next, 0);
    for (int i = 0; i < bucketOf.length; i++) {
      int bucket = Math.max(0, Math.min(last, (int) ((values[i] - from) * bucketsPerUnit)));
      bucketOf[i] = bucket;
      next[bucket]++;
    }
    int filled = 0;
    for (int bucket = 0; bucket < next.length; bucket++) {
      int count = next[bucket];
      next[bucket] = filled;
      filled += count;
    }
    for (int i = 0; i < bucketOf.length; i++) {
      int place = next[bucketOf[i]]++;
      sorted[place] = values[i];
      if (weights != null && sortedWeights != null) {
        sortedWeights[place] = weights[i];
      }
    }
  }

  /** Returns false if it gives up. */
  private boolean insert() {
    long moves = (long) MOST_MOVES * sorted.length;
    for (int i = 1; i < sorted.length && moves >= 0; i++) {
      double value = sorted[i];
      int place = i;
      for (; place > 0 && sorted[place - 1] > value; place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = value;
      moves -= i - place;
    }
    return moves >= 0;
  }

  private boolean insert(double[] carried) {
    long moves = (long) MOST_MOVES * sorted.length;
    for (int i = 1; i < sorted.length && moves >= 0; i++) {
      for (int place = i; place > 0 && sorted[place - 1] > sorted[place]; place--) {
        DoubleArrays.swap(sorted, place, place - 1);
        DoubleArrays.swap(carried, place, place - 1);
        moves--;
      }
    }
    return moves >= 0;
  }
}
