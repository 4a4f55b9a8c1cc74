package org.saelab.estimators.fayherriot.grouped;

import java.util.Arrays;
import java.util.Objects;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * θ restricted to lie above its floors. With independent errors each θ is a truncated normal. With
 * correlated ones θ follows an exact Hamiltonian path that bounces off the floors (Pakman and
 * Paninski 2014).
 */
final class RestrictedGroupErrors extends GroupErrors {
  /** A path with more bounces is refused, which leaves the posterior as it is. */
  private static final int MOST_BOUNCES = 500;

  /** Whether the evidence is that of θ, or that of y without the floors. */
  boolean givenTheta;

  private final double[] floors;
  private final double[] carried = new double[size];
  private final double[] means = new double[size];
  private final double[] velocity = new double[size];
  private final double[] variances = new double[size];
  private final double[] column = new double[size];

  RestrictedGroupErrors(GroupedModel model, DomainGroup group, Variates variates, double[] limits) {
    super(model, group, variates);
    // A domain known exactly cannot move, so its floor could only block the others by rounding.
    floors =
        Arrays.stream(group.sampled())
            .mapToDouble(
                row ->
                    model.variances[row] > 0 && !Double.isNaN(limits[row])
                        ? limits[row]
                        : Double.NEGATIVE_INFINITY)
            .toArray();
  }

  @Override
  boolean isSteady() {
    return false;
  }

  @Override
  void weigh(double variance, Evidence evidence) {
    if (!givenTheta) {
      super.weigh(variance, evidence);
      return;
    }
    Arrays.fill(work, 1 / variance);
    products(covariates, rotated, evidence);
    evidence.logDeterminant = size * FastMaths.log(variance);
  }

  @Override
  void drawTheta(double[] beta, double variance) {
    fit(covariates, beta);
    for (int j = 0; j < size; j++) {
      double kept = variance / (variance + samplingVariances[j]);
      work[j] = fitted[j] + kept * (observed[j] - fitted[j]);
      variances[j] = kept * samplingVariances[j];
    }
    if (axes != null) {
      travel(axes);
      return;
    }
    for (int j = 0; j < size; j++) {
      double sd = Math.sqrt(variances[j]);
      theta[j] =
          sd > 0
              ? work[j]
                  + sd
                      * variates.normalBetween((floors[j] - work[j]) / sd, Double.POSITIVE_INFINITY)
              : y[j];
      rotated[j] = theta[j];
    }
  }

  /**
   * Carries θ from one β and σ² to another, keeping its standard scores, unless that breaks a
   * floor.
   */
  boolean carry(double[] fromBeta, double fromVariance, double[] beta, double variance) {
    fit(covariates, fromBeta);
    for (int j = 0; j < size; j++) {
      work[j] =
          rotated[j]
              - observed[j]
              + samplingVariances[j]
                  / (fromVariance + samplingVariances[j])
                  * (observed[j] - fitted[j]);
    }
    fit(covariates, beta);
    for (int j = 0; j < size; j++) {
      double inverse = 1 / (variance + samplingVariances[j]);
      work[j] =
          observed[j]
              - samplingVariances[j] * inverse * (observed[j] - fitted[j])
              + work[j]
                  * Math.sqrt(
                      variance * inverse * (fromVariance + samplingVariances[j]) / fromVariance);
    }
    toDomains(work, carried);
    for (int i = 0; i < size; i++) {
      if (!(carried[i] >= floors[i])) {
        return false;
      }
    }
    System.arraycopy(work, 0, rotated, 0, size);
    System.arraycopy(carried, 0, theta, 0, size);
    return true;
  }

  /**
   * Follows mean + a cos t + b sin t for a quarter turn. Times are held as tan(t / 2), which needs
   * no trigonometry.
   */
  private void travel(double[][] directions) {
    toDomains(work, means);
    for (int j = 0; j < size; j++) {
      work[j] = Math.sqrt(variances[j]) * variates.normal();
      carried[j] = theta[j] - means[j];
    }
    toDomains(work, velocity);
    double left = 1;
    for (int bounce = 0; bounce < MOST_BOUNCES; bounce++) {
      double time = left;
      int wall = -1;
      for (int i = 0; i < size; i++) {
        double hit = hitTime(i);
        wall = hit < time ? i : wall;
        time = hit < time ? hit : time;
      }
      double cosine = (1 - time * time) / (1 + time * time);
      double sine = 2 * time / (1 + time * time);
      for (int i = 0; i < size; i++) {
        double position = carried[i];
        carried[i] = cosine * position + sine * velocity[i];
        velocity[i] = cosine * velocity[i] - sine * position;
      }
      if (wall < 0) {
        for (int i = 0; i < size; i++) {
          theta[i] = means[i] + carried[i];
        }
        Objects.requireNonNull(rotation).toAxes(theta, rotated);
        for (int j = 0; j < size; j++) {
          rotated[j] = samplingVariances[j] > 0 ? rotated[j] : observed[j];
        }
        return;
      }
      for (int j = 0; j < size; j++) {
        work[j] = variances[j] * directions[j][wall];
      }
      toDomains(work, column);
      addScaled(velocity, -2 * velocity[wall] / column[wall], column);
      left = (left - time) / (1 + left * time);
    }
  }

  private double hitTime(int i) {
    double height = means[i] - floors[i];
    double discriminant = velocity[i] * velocity[i] + carried[i] * carried[i] - height * height;
    if (!(discriminant > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double time =
        velocity[i] > 0
            ? (velocity[i] + Math.sqrt(discriminant)) / (carried[i] - height)
            : Math.max(0, height + carried[i]) / (Math.sqrt(discriminant) - velocity[i]);
    return time >= 0 ? time : Double.POSITIVE_INFINITY;
  }

  @Override
  boolean isAllowed() {
    for (int i = 0; i < size; i++) {
      if (!(theta[i] >= floors[i])) {
        return false;
      }
    }
    return true;
  }
}
