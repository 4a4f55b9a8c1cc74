package org.saelab.estimators.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One chain and its kept draws. A draw is stored as a float's difference from the chain's first,
 * which halves the memory and keeps seven digits of the posterior's spread wherever its origin is.
 */
final class Trace {
  /** Means are taken from about this many draws of each stretch. */
  private static final int MEANS_PER_STRETCH = 500;

  private final Chain chain;
  private final double[] origin;
  private final double[] draw;
  private final double[] sums;
  private List<float[]> kept = new ArrayList<>();
  private int summed;
  private int interval = 1;

  /** Starts the chain and warms it up. */
  Trace(Model model, UniformRandomProvider random) {
    chain = Tuning.warmed(model, random);
    draw = new double[model.targets() + model.parameters().size()];
    origin = new double[draw.length];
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
    int from = kept.size();
    while (kept.size() < length) {
      kept.add(new float[draw.length]);
    }
    int stride = Math.max(1, (length - from) / MEANS_PER_STRETCH);
    for (int i = from; i < length; i++) {
      advance(kept.get(i));
      if (i % stride == 0) {
        chain.addMeans(sums);
        summed++;
      }
    }
  }

  private void advance(float[] row) {
    for (int sweep = 0; sweep < interval; sweep++) {
      chain.sweep();
    }
    chain.record(draw);
    for (int j = 0; j < row.length; j++) {
      row[j] = (float) (draw[j] - origin[j]);
    }
  }

  /** Counts all draws so far as warm-up. */
  void forget() {
    kept.clear();
    Arrays.fill(sums, 0);
    summed = 0;
    interval = 1;
  }

  /** Drops every other draw, and keeps half as many from now on. */
  void thin() {
    List<float[]> all = kept;
    kept =
        IntStream.range(0, all.size() / 2)
            .mapToObj(i -> all.get(all.size() % 2 + 2 * i + 1))
            .collect(Collectors.toCollection(ArrayList::new));
    interval *= 2;
  }

  /** Copies consecutive columns into arrays from a place on, as differences from other origins. */
  void gather(int first, float[][] columns, int place, Trace reference) {
    for (int i = 0; i < kept.size(); i++) {
      float[] row = kept.get(i);
      for (int j = 0; j < columns.length; j++) {
        columns[j][place + i] =
            (float) (row[first + j] + (origin[first + j] - reference.origin[first + j]));
      }
    }
  }

  double value(int index, int column) {
    return origin[column] + kept.get(index)[column];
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
    return kept.size();
  }

  int interval() {
    return interval;
  }
}
