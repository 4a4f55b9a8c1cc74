package org.saelab.estimators.mcmc;

import java.util.Arrays;

/**
 * Exact quantiles of one target's draws, without sorting them all. The draws are counted in narrow
 * buckets, and only the bucket that holds a wanted rank is sorted. With Commons Math's selection, a
 * Bayesian fit to 3,143 areas takes over a tenth longer.
 */
final class DrawQuantiles {
  private static final int BUCKETS = 256;

  /** Adding this leaves a float's nearest whole number in its lowest bits, faster than a cast. */
  private static final float ROUNDER = 0x1p23f;

  private static final int FIRST_BITS = Float.floatToRawIntBits(ROUNDER);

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
    float scale = (float) Math.min(Float.MAX_VALUE, BUCKETS / (2 * REACH * sd));
    count(draws, (float) (mean - REACH * sd), scale);
    Arrays.fill(isWanted, (byte) 0);
    int[] ranks = new int[2 * probabilities.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] =
          Math.min(draws.length - 1, (int) (probabilities[i / 2] * (draws.length - 1)) + i % 2);
    }
    for (int rank : ranks) {
      isWanted[bucketOfRank(rank)] = 1;
    }
    Arrays.sort(chosen, 0, choose(draws));
    double[] quantiles = new double[probabilities.length];
    for (int q = 0; q < quantiles.length; q++) {
      double below = chosen[place(ranks[2 * q])];
      quantiles[q] =
          below
              + (probabilities[q] * (draws.length - 1) - ranks[2 * q])
                  * (chosen[place(ranks[2 * q + 1])] - below);
    }
    return quantiles;
  }

  private int bucketOfRank(int rank) {
    int bucket = 0;
    for (int step = BUCKETS / 2; step > 0; step /= 2) {
      bucket += starts[bucket + step] <= rank ? step : 0;
    }
    return bucket;
  }

  /** A wanted rank's place among the chosen draws. */
  private int place(int rank) {
    int own = bucketOfRank(rank);
    int place = rank - starts[own];
    for (int bucket = 0; bucket < own; bucket++) {
      place += isWanted[bucket] * (starts[bucket + 1] - starts[bucket]);
    }
    return place;
  }

  private void count(float[] draws, float from, float scale) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < draws.length; i++) {
      int bits = Float.floatToRawIntBits((draws[i] - from) * scale + ROUNDER);
      int bucket = Math.min(BUCKETS - 1, Math.max(FIRST_BITS, bits) - FIRST_BITS);
      bucketOf[i] = (byte) bucket;
      starts[bucket + 1]++;
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
  }

  /** Each draw is written, and kept only if it is wanted, which needs no branch. */
  private int choose(float[] draws) {
    int kept = 0;
    for (int i = 0; i < draws.length; i++) {
      chosen[kept] = draws[i];
      kept += isWanted[bucketOf[i] & (BUCKETS - 1)];
    }
    return kept;
  }
}
