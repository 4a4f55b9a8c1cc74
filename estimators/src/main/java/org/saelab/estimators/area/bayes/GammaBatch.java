package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Gamma variates of rate 1 with shapes of at least 1, an array at a time. With d = shape − 1/3, x
 * normal and r = 1 + x / √(9 d), Marsaglia and Tsang (2000) take d r³ if an exponential variate is
 * above −x²/2 − d (1 − r³ + log r³), which is below the bound x⁴ / (108 d min(r, 1)). The bound is
 * seldom reached, and what an exponential has left above it is exponential again, so one serves
 * many.
 */
final class GammaBatch {
  private final Variates variates;

  /** Each d, and 1 / √(9 d). */
  private final double[] centres;

  private final double[] slopes;
  private final double[] normals;
  private final double[] roots;
  private final double[] bounds;

  GammaBatch(int size, Variates variates) {
    this.variates = variates;
    centres = new double[size];
    slopes = new double[size];
    normals = new double[size];
    roots = new double[size];
    bounds = new double[size];
  }

  /** Makes each shape a constant plus a multiple of its size. */
  void setShapes(double constant, double multiple, double[] sizes) {
    double least = constant - 1.0 / 3;
    for (int i = 0; i < centres.length; i++) {
      centres[i] = least + multiple * sizes[i];
      slopes[i] = 1 / Math.sqrt(9 * centres[i]);
    }
  }

  void draw(double[] into) {
    variates.normals(normals);
    propose(into);
    bound();
    double left = variates.exponential();
    for (int i = 0; i < bounds.length; i++) {
      if (left > bounds[i]) {
        left -= bounds[i];
      } else {
        into[i] = isAccepted(i, left) ? into[i] : variates.gamma(centres[i] + 1.0 / 3);
        left = variates.exponential();
      }
    }
  }

  private void propose(double[] into) {
    for (int i = 0; i < roots.length; i++) {
      double root = 1 + slopes[i] * normals[i];
      roots[i] = root;
      into[i] = centres[i] * root * root * root;
    }
  }

  /** Takes (1 + r²) / r for 1 / min(r, 1), which needs no branch; it is infinite unless r > 0. */
  private void bound() {
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = normals[i] * normals[i] * slopes[i];
    }
    for (int i = 0; i < bounds.length; i++) {
      double root = roots[i];
      bounds[i] = bounds[i] * bounds[i] * (1 + root * root) / (6 * (root + Math.abs(root)));
    }
  }

  private boolean isAccepted(int i, double exponential) {
    double cube = roots[i] * roots[i] * roots[i];
    return cube > 0
        && -exponential
            < 0.5 * normals[i] * normals[i] + centres[i] * (1 - cube + FastMaths.log(cube));
  }
}
