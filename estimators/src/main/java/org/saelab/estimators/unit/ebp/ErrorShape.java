package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The distribution of a unit's error e / σe: standard normal, or a mixture Σ π N(m, s²) of three
 * normals, which can be skewed or long-tailed. An expectation under a mixture is the π-weighted sum
 * of those under its components, so the closed forms remain.
 *
 * @param shares each component's π
 * @param means its m
 * @param sds its s
 */
record ErrorShape(double[] shares, double[] means, double[] sds) {
  static final ErrorShape NORMAL =
      new ErrorShape(new double[] {1}, new double[1], new double[] {1});

  /** A residual counts as at most so far out, so that one wild y cannot carry the mean of y. */
  private static final double REACH = 5;

  /** The mean of y grows as exp(s² σe² / 2), so no component may be wider. */
  private static final double WIDEST = 2;

  private static final double NARROWEST = 0.15;
  private static final int CELLS = 100;
  private static final int ITERATIONS = 60;

  /**
   * Fits the mixture by the EM algorithm, on a histogram of the residuals.
   *
   * @param residuals have the weighted mean 0 and variance 1
   */
  static ErrorShape fit(double[] residuals, double[] weights) {
    double[] masses = new double[CELLS + 1];
    double[] points = new double[CELLS + 1];
    for (int unit = 0; unit < residuals.length; unit++) {
      double residual = withinReach(residuals[unit]);
      int cell = (int) ((residual + REACH) * CELLS / (2 * REACH));
      masses[cell] += weights[unit];
      points[cell] += weights[unit] * residual;
    }
    Arrays.setAll(points, cell -> masses[cell] > 0 ? points[cell] / masses[cell] : 0);
    ErrorShape shape =
        new ErrorShape(
            new double[] {0.25, 0.5, 0.25}, new double[] {-0.7, 0, 0.7}, new double[] {1, 0.7, 1});
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      shape = shape.improved(points, masses);
    }
    return shape;
  }

  boolean isNormal() {
    return shares.length == 1;
  }

  /** Returns how far the residuals' weighted log likelihood is above that under the normal. */
  double gainOverNormal(double[] residuals, double[] weights) {
    double gain = 0;
    for (int unit = 0; unit < residuals.length; unit++) {
      double residual = withinReach(residuals[unit]);
      double density = 0;
      for (int part = 0; part < shares.length; part++) {
        density += density(part, residual);
      }
      gain += weights[unit] * Math.log(density / FastMaths.normalDensity(residual));
    }
    return gain;
  }

  /** Turns a standard normal variate into an error. */
  double draw(double normal, UniformRandomProvider random) {
    return isNormal() ? normal : mixed(normal, random.nextDouble());
  }

  /** Turns a standard normal and a uniform variate into an error of the mixture. */
  double mixed(double normal, double uniform) {
    int part =
        ArrayMaths.signBit(shares[0] - uniform)
            + ArrayMaths.signBit(shares[0] + shares[1] - uniform);
    return means[part] + sds[part] * normal;
  }

  private static double withinReach(double residual) {
    return Math.max(-REACH, Math.min(REACH, residual));
  }

  private double density(int part, double error) {
    return shares[part] * FastMaths.normalDensity((error - means[part]) / sds[part]) / sds[part];
  }

  /** Makes one step. Each component has one standard normal unit more, so none can vanish. */
  private ErrorShape improved(double[] points, double[] masses) {
    double[] counts = {1, 1, 1};
    double[] sums = new double[counts.length];
    double[] squares = counts.clone();
    double[] densities = new double[counts.length];
    for (int cell = 0; cell < points.length; cell++) {
      if (masses[cell] == 0) {
        continue;
      }
      double total = Double.MIN_NORMAL;
      for (int part = 0; part < counts.length; part++) {
        densities[part] = density(part, points[cell]);
        total += densities[part];
      }
      for (int part = 0; part < counts.length; part++) {
        double mass = masses[cell] * (densities[part] / total);
        counts[part] += mass;
        sums[part] += mass * points[cell];
        squares[part] += mass * points[cell] * points[cell];
      }
    }
    double count = counts[0] + counts[1] + counts[2];
    ErrorShape next = new ErrorShape(counts.clone(), sums.clone(), squares.clone());
    for (int part = 0; part < counts.length; part++) {
      double mean = sums[part] / counts[part];
      double sd = Math.sqrt(squares[part] / counts[part] - mean * mean);
      next.shares[part] = counts[part] / count;
      next.means[part] = mean;
      next.sds[part] = Math.max(NARROWEST, Math.min(WIDEST, sd));
    }
    return next;
  }
}
