package org.saelab.estimators.variational;

import java.util.ArrayDeque;
import java.util.Deque;
import org.saelab.estimators.algebra.Sums;

/**
 * Stan's rule: stop once the mean or the median of the ELBO's last ten relative changes is below a
 * tolerance. The first change counts as 1. A slow climb meets the rule long before the top.
 */
final class StoppingRule {
  private static final int WINDOW = 10;

  private final double tolerance;
  private final Deque<Double> changes = new ArrayDeque<>();
  private double previous;

  StoppingRule(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Takes the latest ELBO, and tells whether to stop. */
  boolean isMetBy(double elbo) {
    changes.addLast(Math.abs((elbo - previous) / elbo));
    if (changes.size() > WINDOW) {
      changes.removeFirst();
    }
    previous = elbo;
    double[] sorted = changes.stream().mapToDouble(change -> change).sorted().toArray();
    double mean = Sums.of(sorted) / sorted.length;
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    return mean < tolerance || median < tolerance;
  }
}
