package org.saelab.estimators.mcmc;

import java.util.Arrays;

/**
 * Exact quantiles of one target's draws, without sorting them all. The draws are counted in narrow
 * buckets, and only the bucket that holds a wanted rank is sorted.
 */
final class DrawQuantiles {
  private static final int BUCKETS = 128;

  /** The buckets reach so many standard deviations either side of the mean. */
  private static final double REACH = 3;

  private final byte[] bucketOf;
  private final int[] starts = new int[BUCKETS + 1];
  private final float[] chosen;

  /** 1 for a bucket that holds a wanted rank, and 0 for the others. */
  private final byte[] isWanted = new byte[BUCKETS];

  DrawQuantiles(int size) {
    bucketOf = new byte[size];
    chosen = new float[size + 1];
  }

  /** Returns the quantiles of R's type 7. */
  double[] of(float[] draws, double mean, double sd, double... probabilities) {
    count(draws, (float) (mean - REACH * sd), (float) (BUCKETS / (2 * REACH * sd)));
    Arrays.fill(isWanted, (byte) 0);
    int[] ranks = new int[2 * probabilities.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] =
          Math.min(draws.length - 1, (int) (probabilities[i / 2] * (draws.length - 1)) + i % 2);
    }
    // A wanted rank's place among the chosen draws is the rank less the draws that are left out
    // below it.
    int[] places = new int[ranks.length];
    int kept = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      for (int i = 0; i < ranks.length && starts[bucket] < starts[bucket + 1]; i++) {
        if (ranks[i] >= starts[bucket] && ranks[i] < starts[bucket + 1]) {
          isWanted[bucket] = 1;
          places[i] = kept + ranks[i] - starts[bucket];
        }
      }
      kept += isWanted[bucket] * (starts[bucket + 1] - starts[bucket]);
    }
    choose(draws);
    Arrays.sort(chosen, 0, kept);
    double[] quantiles = new double[probabilities.length];
    for (int q = 0; q < quantiles.length; q++) {
      double below = chosen[places[2 * q]];
      quantiles[q] =
          below
              + (probabilities[q] * (draws.length - 1) - ranks[2 * q])
                  * (chosen[places[2 * q + 1]] - below);
    }
    return quantiles;
  }

  private void count(float[] draws, float from, float scale) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < draws.length; i++) {
      int bucket = Math.max(0, Math.min(BUCKETS - 1, (int) ((draws[i] - from) * scale)));
      bucketOf[i] = (byte) bucket;
      starts[bucket + 1]++;
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
  }

  /** Each draw is written, and kept only if it is wanted, which needs no branch. */
  private void choose(float[] draws) {
    int kept = 0;
    for (int i = 0; i < draws.length; i++) {
      chosen[kept] = draws[i];
      kept += isWanted[bucketOf[i]];
    }
  }
}
