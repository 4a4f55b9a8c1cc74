package org.saelab.estimators.variational;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.mcmc.Variates;

/** Independent normal distributions, one for each coordinate. */
public record MeanField(double[] means, double[] logSds) {
  private static final double UNIT_ENTROPY = 0.5 * (1 + Math.log(2 * Math.PI));

  /** Starts as Stan does: means from U(−2, 2), and standard deviations of 1. */
  static MeanField start(int dimension, Variates variates) {
    double[] means = ArrayMaths.tabulate(dimension, j -> 4 * variates.uniform() - 2);
    return new MeanField(means, new double[dimension]);
  }

  public void draw(Variates variates, double[] point) {
    for (int j = 0; j < means.length; j++) {
      point[j] = means[j] + Math.exp(logSds[j]) * variates.normal();
    }
  }

  MeanField copy() {
    return new MeanField(means.clone(), logSds.clone());
  }

  double entropy() {
    return means.length * UNIT_ENTROPY + Sums.of(logSds);
  }
}
