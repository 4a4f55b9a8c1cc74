package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;

/**
 * Maximises a {@link LogisticLikelihood} by BFGS with Powell's damping, from the information of the
 * linearised model. The likelihood is even in σu and σv, so their 0 needs no constraint.
 */
final class LikelihoodSearch {
  /** Where a search ended. Its σu and σv are not negative. */
  record Summit(double[] theta, double logLikelihood, boolean hasConverged) {}

  /** An sd starts at no less than this, as the slope at 0 is always 0. */
  private static final double LEAST_START = 0.2;

  private static final double NEGLIGIBLE_SD = 1e-4;

  /** An sd on the logit scale beyond this is on its way to infinity. */
  private static final double GREATEST_SD = 25;

  private static final int MOST_STEPS = 300;
  private static final double SHORTEST_STEP = 1e-9;
  private static final double ROUNDING = 1e-11;

  /** The step of a difference of gradients, in standard errors. */
  private static final double DIFFERENCE = 1e-3;

  private final LogisticLikelihood likelihood;
  private final int width;
  private final int order;
  private final boolean[] isFree;

  /** Takes whether σu is sought too, or is held where it starts. */
  LikelihoodSearch(LogisticLikelihood likelihood, boolean seeksDomainSd) {
    this.likelihood = likelihood;
    width = likelihood.modes.units.width;
    order = width + 2;
    isFree = new boolean[order];
    Arrays.fill(isFree, true);
    isFree[width] = seeksDomainSd;
    isFree[width + 1] = likelihood.modes.units.hasClusters;
  }

  /** Climbs until the step is shorter than a tolerance, in standard errors. */
  Summit from(double[] start, double tolerance) {
    double[] theta = start.clone();
    for (int j = width; j < order; j++) {
      theta[j] = isFree[j] ? Math.max(LEAST_START, theta[j]) : theta[j];
    }
    double[] gradient = new double[order];
    double value = evaluate(theta, gradient);
    double[] information = linearInformation();
    for (int count = 0; count < MOST_STEPS; count++) {
      double[] factor = information.clone();
      if (!Cholesky.factor(factor, order) || isRunningAway(theta)) {
        break;
      }
      double[] step = gradient.clone();
      Cholesky.solve(factor, order, step);
      double gain = ArrayMaths.dot(step, gradient);
      if (gain < tolerance * tolerance) {
        return summit(theta, value, true);
      }
      double[] next = new double[order];
      double length = 1 / Math.max(1, Math.abs(step[width]) + Math.abs(step[width + 1]));
      double reached = evaluate(ArrayMaths.plus(theta, length, step), next);
      while (!(reached >= value + 1e-4 * length * gain - ROUNDING * Math.abs(value))) {
        length /= 2;
        if (length < SHORTEST_STEP) {
          return summit(theta, value, false);
        }
        reached = evaluate(ArrayMaths.plus(theta, length, step), next);
      }
      ArrayMaths.add(theta, length, step);
      update(
          information,
          ArrayMaths.scaled(length, step),
          ArrayMaths.scaled(length, gradient),
          ArrayMaths.plus(gradient, -1, next));
      gradient = next;
      value = reached;
    }
    return summit(theta, value, false);
  }

  private boolean isRunningAway(double[] theta) {
    return Math.max(Math.abs(theta[width]), Math.abs(theta[width + 1])) > GREATEST_SD;
  }

  private double evaluate(double[] theta, double[] gradient) {
    double value = likelihood.evaluate(theta, gradient);
    for (int j = width; j < order; j++) {
      gradient[j] = isFree[j] ? gradient[j] : 0;
    }
    return value;
  }

  private Summit summit(double[] theta, double value, boolean hasConverged) {
    for (int j = width; j < order; j++) {
      theta[j] = Math.abs(theta[j]) < NEGLIGIBLE_SD ? 0 : Math.abs(theta[j]);
    }
    return new Summit(theta, value, hasConverged);
  }

  /** Takes a step, and the fall in the gradient that was expected of it and that was found. */
  private static void update(
      double[] information, double[] step, double[] expected, double[] found) {
    double expectedCurvature = ArrayMaths.dot(step, expected);
    double curvature = ArrayMaths.dot(step, found);
    double share =
        curvature >= 0.2 * expectedCurvature
            ? 1
            : 0.8 * expectedCurvature / (expectedCurvature - curvature);
    double[] damped = ArrayMaths.add(ArrayMaths.scaled(share, found), 1 - share, expected);
    ArrayMaths.addOuter(information, -1 / expectedCurvature, expected);
    ArrayMaths.addOuter(information, 1 / ArrayMaths.dot(step, damped), damped);
  }

  /** Returns the linearised model's information at the last θ. The 1 keeps it positive at σ = 0. */
  private double[] linearInformation() {
    Modes modes = likelihood.modes;
    double[] ofCoefficients = modes.coefficientInformation();
    double[] information = new double[order * order];
    for (int j = 0; j < width; j++) {
      System.arraycopy(ofCoefficients, j * width, information, j * order, width);
    }
    information[width * (order + 1)] =
        1 + 4 * modes.domainSd * modes.domainSd * modes.domainInformation();
    information[order * order - 1] =
        1 + 4 * modes.clusterSd * modes.clusterSd * modes.clusterInformation();
    return information;
  }

  /**
   * Returns the inverse of the observed information at a maximum, by central differences of the
   * gradient. An sd of 0 is held there. It is NaN if the likelihood is flat in some direction.
   */
  double[] covariances(double[] theta) {
    likelihood.modes.at(theta);
    double[] information = linearInformation();
    double[] above = new double[order];
    double[] below = new double[order];
    for (int j = 0; j < order; j++) {
      if (j < width || theta[j] > 0) {
        double step = DIFFERENCE / Math.sqrt(information[j * (order + 1)]);
        double[] moved = theta.clone();
        moved[j] = theta[j] + step;
        evaluate(moved, above);
        moved[j] = theta[j] - step;
        evaluate(moved, below);
        for (int k = 0; k < order; k++) {
          information[j * order + k] = (below[k] - above[k]) / (2 * step);
        }
      }
    }
    double[] covariances = ArrayMaths.filled(order * order, Double.NaN);
    if (Cholesky.factor(information, order)) {
      Cholesky.invert(information, order, covariances, new double[order]);
    }
    return covariances;
  }
}
