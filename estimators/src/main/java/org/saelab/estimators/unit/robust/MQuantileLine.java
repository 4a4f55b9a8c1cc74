package org.saelab.estimators.unit.robust;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Huber;

/**
 * The M-quantile regression of order q (Breckling and Chambers 1988), which at q = ½ is Huber's.
 *
 * <pre>Σ w |q − 1(r ≤ 0)| ψ(r / s) x = 0      r = y − x'β      s = median |r| / 0.6745</pre>
 *
 * @param beta β, in the model's basis
 * @param scale s
 */
record MQuantileLine(double[] beta, double scale) {
  private static final double NORMAL_QUARTILE = 0.6745;

  /** Solves the equations by reweighted least squares, from some β. */
  static MQuantileLine fit(
      OrderedUnits units, Iteration iteration, double[] y, double q, double[] start) {
    double[] beta = start.clone();
    double[] r = units.subtract(y.clone(), beta);
    double[] weights = new double[r.length];
    double[] scores = new double[r.length];
    double[] sides = {q, 1 - q};
    for (int step = 0; ; step++) {
      double scale = iteration.checked(AbsoluteValues.median(r) / NORMAL_QUARTILE);
      Huber huber = new Huber(iteration.huber().k() * scale);
      for (int i = 0; i < r.length; i++) {
        weights[i] = units.weights[i] * sides[ArrayMaths.signBit(r[i])] * huber.weight(r[i]);
        scores[i] = weights[i] * r[i];
      }
      double[] change = units.factor(weights).solve(units.products(scores));
      double[] taken = ArrayMaths.scaled(iteration.damping(step), change);
      ArrayMaths.add(beta, 1, taken);
      if (iteration.isDone(step, units.size(change) / scale)) {
        return new MQuantileLine(beta, scale);
      }
      units.subtract(r, taken);
    }
  }

  /** Returns Huber's regression, which starts from least squares. */
  static MQuantileLine central(OrderedUnits units, Iteration iteration, double[] y) {
    return fit(units, iteration, y, 0.5, units.products(y));
  }
}
