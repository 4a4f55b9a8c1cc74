package org.saelab.estimators.fayherriot.grouped;

import java.util.Arrays;
import org.saelab.estimators.mcmc.Variates;

/**
 * θ restricted to lie above its floors. It can no longer be integrated out, so β and σ are drawn
 * given θ, and θ is drawn along one axis of Ψ at a time, within the stretch that the floors allow.
 */
final class RestrictedGroupErrors extends GroupErrors {
  private final double[] floors;

  RestrictedGroupErrors(GroupedModel model, DomainGroup group, Variates variates, double[] limits) {
    super(model, group, variates);
    // A domain known exactly cannot move, so its floor could only block the others by rounding.
    floors = Arrays.stream(group.sampled()).mapToDouble(row -> model.variances[row] > 0 && !Double.isNaN(limits[row]) ? limits[row] : Double.NEGATIVE_INFINITY).toArray();
  }

  @Override
  boolean isSteady() {
    return false;
  }

  @Override
  void weigh(double variance, Evidence evidence) {
    Arrays.fill(work, 1 / variance);
    summarise(covariates, rotated, evidence);
  }

  @Override
  void drawTheta(double[] beta, double variance) {
    fit(covariates, beta);
    for (int j = 0; j < size; j++) {
      if (noise[j] > 0) {
        double kept = variance / (variance + noise[j]);
        double mean = fitted[j] + kept * (observed[j] - fitted[j]);
        double sd = Math.sqrt(kept * noise[j]);
        if (axes == null) {
          rotated[j] = mean + sd * variates.normalBetween((floors[j] - mean) / sd, Double.POSITIVE_INFINITY);
          theta[j] = rotated[j];
        } else {
          slide(j, axes[j], mean - rotated[j], sd);
        }
      }
    }
  }

  /** An unrestricted draw is kept if it is allowed; if not, the limits are worked out. */
  private void slide(int j, double[] axis, double centre, double sd) {
    double distance = centre + sd * variates.normal();
    boolean allowed = true;
    for (int i = 0; i < size; i++) {
      allowed &= theta[i] + distance * axis[i] >= floors[i];
    }
    if (!allowed) {
      double low = Double.NEGATIVE_INFINITY;
      double high = Double.POSITIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        double limit = Math.min(0, floors[i] - theta[i]) / axis[i];
        low = axis[i] > 0 && limit > low ? limit : low;
        high = axis[i] < 0 && limit < high ? limit : high;
      }
      distance = centre + sd * variates.normalBetween((low - centre) / sd, (high - centre) / sd);
    }
    rotated[j] += distance;
    addScaled(theta, distance, axis);
  }
}
