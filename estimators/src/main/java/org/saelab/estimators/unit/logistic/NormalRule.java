package org.saelab.estimators.unit.logistic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.saelab.estimators.algebra.ArrayMaths;

/** A Gauss-Hermite rule for the mean of a function of a standard normal variable. */
record NormalRule(double[] points, double[] weights) {
  /** The rule of one point, which makes adaptive quadrature Laplace's approximation. */
  static final NormalRule CENTRE = new NormalRule(new double[] {0}, new double[] {1});

  private static final Map<Integer, NormalRule> MADE = new ConcurrentHashMap<>();

  static NormalRule of(int count) {
    return count == 1 ? CENTRE : MADE.computeIfAbsent(count, NormalRule::make);
  }

  private static NormalRule make(int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(count);
    return new NormalRule(
        ArrayMaths.tabulate(count, k -> Math.sqrt(2) * rule.getPoint(k)),
        ArrayMaths.tabulate(count, k -> rule.getWeight(k) / Math.sqrt(Math.PI)));
  }

  int size() {
    return points.length;
  }
}
