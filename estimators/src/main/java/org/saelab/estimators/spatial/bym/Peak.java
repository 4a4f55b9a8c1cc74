package org.saelab.estimators.spatial.bym;

import java.util.function.DoubleUnaryOperator;

/**
 * Roughly where a log density is greatest.
 *
 * @param width the sd of the normal density that has its curvature
 */
record Peak(double place, double width, double height) {
  private static final int MOST_STEPS = 200;

  /**
   * Climbs from this peak to that of another density, by parabolas through three points.
   *
   * @param widest the width that a flat density gets; no step is more than twice as long
   */
  Peak climb(DoubleUnaryOperator logDensity, double widest) {
    double at = place;
    double span = width;
    double value = logDensity.applyAsDouble(at);
    for (int step = 0; step < MOST_STEPS && Double.isFinite(value); step++) {
      double below = logDensity.applyAsDouble(at - span);
      double above = logDensity.applyAsDouble(at + span);
      double slope = (above - below) / (2 * span);
      double curvature = (2 * value - above - below) / (span * span);
      double found = 1 / Math.sqrt(Math.max(curvature, 1 / (widest * widest)));
      double move = Math.max(-2 * widest, Math.min(2 * widest, slope * found * found));
      if (Math.abs(move) <= found && span <= 2 * found) {
        return new Peak(at + move, found, value + slope * move / 2);
      }
      double next = logDensity.applyAsDouble(at + move);
      for (int halving = 0; halving < 10 && !(next > value); halving++) {
        move /= 2;
        next = logDensity.applyAsDouble(at + move);
      }
      at += move;
      value = next;
      span = found;
    }
    throw new ArithmeticException(
        "the posterior of sigma and phi has no peak to be found; look for extreme variances");
  }
}
