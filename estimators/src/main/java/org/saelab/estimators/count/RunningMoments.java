package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The means and variances of some quantities in warm-up. Later values count for more, so that the
 * start is forgotten.
 */
final class RunningMoments {
  /** The first guess counts as so many values. */
  private static final double GUESS = 8;

  final double[] mean;
  final double[] variance;
  private double seen = GUESS;

  RunningMoments(double[] meanGuess, int size, double varianceGuess) {
    mean = Arrays.copyOf(meanGuess, size);
    variance = ArrayMaths.filled(size, varianceGuess);
  }

  /** Takes a value of each quantity from a place on. */
  void add(double[] values, int from) {
    double weight = 2 / ++seen;
    for (int i = from; i < mean.length; i++) {
      double gap = values[i] - mean[i];
      variance[i] = (1 - weight) * (variance[i] + weight * gap * gap);
      mean[i] += weight * gap;
    }
  }

  double sd(int i) {
    return Math.sqrt(variance[i]);
  }
}
