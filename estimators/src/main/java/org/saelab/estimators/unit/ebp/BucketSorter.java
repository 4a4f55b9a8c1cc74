package org.saelab.estimators.unit.ebp;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts values that are roughly normal, in linear time. They are dealt into buckets of equal width,
 * a pass without branches orders nearly every bucket, and an insertion sort mends the rest. With
 * fastutil's radix sort, a study of the EBP of the Gini index takes a third longer. One thread uses
 * it at a time.
 */
final class BucketSorter {
  private static final int BUCKETS_PER_VALUE = 2;

  /** The buckets reach so many standard deviations either side of the mean. */
  private static final double REACH = 3.2;

  /**
   * Past this many moves for each value, they are not roughly normal, and a general sort takes
   * over.
   */
  private static final int MOST_MOVES = 24;

  /** The values in order, and each one's weight if there are any. */
  final double[] sorted;

  final double @Nullable [] sortedWeights;

  private final double @Nullable [] weights;

  // A key holds a value's index in its low bits, and its position on the scale above them.
  private final int indexBits;
  private final int fineBits;
  private final int[] positions;
  private final int[] keys;
  private final int[] starts;

  BucketSorter(int count, double @Nullable [] weights) {
    this.weights = weights;
    sorted = new double[count];
    sortedWeights = weights == null ? null : new double[count];
    positions = new int[count];
    keys = new int[count];
    starts = new int[(int) Math.min(1 << 22, (long) BUCKETS_PER_VALUE * count)];
    indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    fineBits = Integer.numberOfLeadingZeros(starts.length) - 1 - indexBits;
  }

  void sort(double[] values, double mean, double sd) {
    int fine = Math.max(0, fineBits);
    count(values, mean - REACH * sd, (starts.length << fine) / (2 * REACH * sd), fine);
    accumulate();
    deal(fine);
    if (fineBits > 0) {
      orderNeighbours();
    }
    gather(values, sorted);
    boolean isSorted = insert();
    if (weights != null && sortedWeights != null) {
      gather(weights, sortedWeights);
    }
    if (!isSorted) {
      DoubleArrays.quickSort(
          sorted, sortedWeights == null ? new double[sorted.length] : sortedWeights);
    }
  }

  private void count(double[] values, double from, double scale, int fine) {
    int[] counts = starts;
    int last = (counts.length << fine) - 1;
    Arrays.fill(counts, 0);
    for (int i = 0; i < positions.length; i++) {
      int position = Math.max(0, Math.min(last, (int) ((values[i] - from) * scale)));
      positions[i] = position;
      counts[position >> fine]++;
    }
  }

  private void accumulate() {
    int filled = 0;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      int count = starts[bucket];
      starts[bucket] = filled;
      filled += count;
    }
  }

  private void deal(int fine) {
    for (int i = 0; i < positions.length; i++) {
      keys[starts[positions[i] >> fine]++] = (positions[i] << indexBits) | i;
    }
  }

  /** Holds back the three largest keys so far, which sorts every bucket of up to four. */
  private void orderNeighbours() {
    if (keys.length < 4) {
      return;
    }
    Arrays.sort(keys, 0, 3);
    int low = keys[0];
    int middle = keys[1];
    int high = keys[2];
    for (int i = 3; i < keys.length; i++) {
      int key = keys[i];
      keys[i - 3] = Math.min(low, key);
      low = Math.max(low, Math.min(middle, key));
      middle = Math.max(middle, Math.min(high, key));
      high = Math.max(high, key);
    }
    keys[keys.length - 3] = low;
    keys[keys.length - 2] = middle;
    keys[keys.length - 1] = high;
  }

  private void gather(double[] from, double[] into) {
    int mask = (1 << indexBits) - 1;
    for (int i = 0; i < into.length; i++) {
      into[i] = from[keys[i] & mask];
    }
  }

  /** Returns false if it gives up. */
  private boolean insert() {
    long moves = (long) MOST_MOVES * sorted.length;
    for (int i = nextDisorder(1); i < sorted.length && moves >= 0; i = nextDisorder(i + 1)) {
      for (int place = i; place > 0 && sorted[place - 1] > sorted[place]; place--) {
        DoubleArrays.swap(sorted, place, place - 1);
        IntArrays.swap(keys, place, place - 1);
        moves--;
      }
    }
    return moves >= 0;
  }

  private int nextDisorder(int from) {
    for (int i = from; i < sorted.length; i++) {
      if (sorted[i - 1] > sorted[i]) {
        return i;
      }
    }
    return sorted.length;
  }
}
