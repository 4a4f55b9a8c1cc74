package org.saelab.estimators.mcmc;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One chain and its kept draws. A draw is stored as a float's difference from the chain's first,
 * which halves the memory and keeps seven digits of the posterior's spread wherever its origin is.
 */
final class Trace {
  /** Means are taken from about this many draws of each stretch. */
  private static final int MEANS_PER_STRETCH = 500;

  /** Draws are moved to their columns so many at a time, which fill a line of the cache. */
  private static final int BATCH = 16;

  /** The columns whose lines stay in the nearest cache together. */
  private static final int TILE = 128;

  private final Chain chain;
  private final double[] origin;
  private final double[][] batch;
  private final double[] sums;

  /** Each quantity's kept draws. */
  private final float[][] columns;

  private int summed;
  private int interval = 1;

  /** Starts the chain and warms it up. */
  Trace(Model model, int warmup, UniformRandomProvider random) {
    chain = Tuning.warmed(model, warmup, random);
    origin = new double[model.targets() + model.parameters().size()];
    batch = new double[BATCH][origin.length];
    columns = new float[origin.length][0];
    sums = new double[model.means()];
    chain.record(origin);
    int column = model.targets();
    for (String parameter : model.parameters()) {
      origin[column] = model.spansMagnitudes(parameter) ? 0 : origin[column];
      column++;
    }
  }

  /** Samples until so many draws are kept. Their room is set aside first. */
  void extendTo(int length) {
    int from = length();
    Arrays.setAll(columns, j -> Arrays.copyOf(columns[j], length));
    int stride = Math.max(1, (length - from) / MEANS_PER_STRETCH);
    for (int first = from; first < length; first += BATCH) {
      int count = Math.min(BATCH, length - first);
      sample(first, count, stride);
      store(first, count);
    }
  }

  private void sample(int first, int count, int stride) {
    for (int i = 0; i < count; i++) {
      for (int sweep = 0; sweep < interval; sweep++) {
        chain.sweep();
      }
      chain.record(batch[i]);
      if ((first + i) % stride == 0) {
        chain.addMeans(sums);
        summed++;
      }
    }
  }

  private void store(int first, int count) {
    for (int from = 0; from < columns.length; from += TILE) {
      int to = Math.min(columns.length, from + TILE);
      for (int i = 0; i < count; i++) {
        for (int j = from; j < to; j++) {
          columns[j][first + i] = (float) (batch[i][j] - origin[j]);
        }
      }
    }
  }

  /** Counts all draws so far as warm-up. */
  void forget() {
    Arrays.fill(columns, new float[0]);
    Arrays.fill(sums, 0);
    summed = 0;
    interval = 1;
  }

  /** Drops every other draw, and keeps half as many from now on. */
  void thin() {
    for (int j = 0; j < columns.length; j++) {
      float[] all = columns[j];
      columns[j] = new float[all.length / 2];
      for (int i = 0; i < columns[j].length; i++) {
        columns[j][i] = all[all.length % 2 + 2 * i + 1];
      }
    }
    interval *= 2;
  }

  /** Returns a quantity's draws as they are stored, not a copy. */
  float[] column(int column) {
    return columns[column];
  }

  /** Copies a quantity's draws into an array from a place on, as differences from a new origin. */
  void copy(int column, double newOrigin, float[] into, int place) {
    float[] draws = columns[column];
    double shift = origin[column] - newOrigin;
    for (int i = 0; i < draws.length; i++) {
      into[place + i] = (float) (draws[i] + shift);
    }
  }

  double value(int index, int column) {
    return origin[column] + columns[column][index];
  }

  double origin(int column) {
    return origin[column];
  }

  double mean(int index) {
    return sums[index] / summed;
  }

  Chain chain() {
    return chain;
  }

  int length() {
    return columns[0].length;
  }

  int interval() {
    return interval;
  }
}
