package org.saelab.estimators.variational;

import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.mcmc.Variates;

/**
 * Stochastic gradient ascent on the ELBO, with one draw for each gradient g (Kucukelbir et al.
 * 2017, equations 7, 9, 10 and 11). At step t, each mean and log sd moves by
 *
 * <pre>η g / (√t (1 + √h))    h = g² at first, and then 0.9 h + 0.1 g²</pre>
 */
final class Ascent {
  private static final double MEMORY = 0.9;
  private static final int ELBO_DRAWS = 100;

  private final LogDensity density;
  private final MeanField field;
  private final double eta;
  private final Variates variates;
  private final double[] point;
  private final double[] gradient;
  private final double[] meanHistory;
  private final double[] spreadHistory;
  private int steps;

  Ascent(LogDensity density, MeanField start, double eta, Variates variates) {
    this.density = density;
    this.eta = eta;
    this.variates = variates;
    field = start.copy();
    point = new double[density.dimension()];
    gradient = new double[point.length];
    meanHistory = new double[point.length];
    spreadHistory = new double[point.length];
  }

  MeanField field() {
    return field;
  }

  int steps() {
    return steps;
  }

  /** Takes some steps. One whose gradient is not finite moves nothing. */
  void climb(int count) {
    for (int i = 0; i < count; i++) {
      steps++;
      field.draw(variates, point);
      density.at(point, gradient);
      if (!Double.isFinite(Sums.ofProducts(gradient, gradient))) {
        continue;
      }
      double rate = eta / Math.sqrt(steps);
      for (int j = 0; j < point.length; j++) {
        // The 1 is the entropy's part of the gradient.
        double ofLogSd = gradient[j] * (point[j] - field.means()[j]) + 1;
        field.means()[j] += rate * damped(gradient[j], meanHistory, j);
        field.logSds()[j] += rate * damped(ofLogSd, spreadHistory, j);
      }
    }
  }

  private double damped(double g, double[] history, int j) {
    history[j] = steps == 1 ? g * g : MEMORY * history[j] + (1 - MEMORY) * g * g;
    return g / (1 + Math.sqrt(history[j]));
  }

  /**
   * Estimates the evidence lower bound, E log p + entropy. It is −∞ where the ascent has diverged.
   */
  double elbo() {
    double sum = 0;
    for (int draw = 0; draw < ELBO_DRAWS; draw++) {
      field.draw(variates, point);
      sum += density.at(point, gradient);
    }
    double elbo = sum / ELBO_DRAWS + field.entropy();
    return Double.isFinite(elbo) ? elbo : Double.NEGATIVE_INFINITY;
  }
}
