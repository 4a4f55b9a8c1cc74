package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Moves each period's line g₁ + g₂ u of the domains' φ in MV, with u = 1 / √n, and carries φ and θ
 * along. Given φ, the line can hardly move where φ's sd is small. It is raised and tilted in turn.
 * The tilt is about the mean of u weighted by n, at which the variances fix the line best.
 */
final class WalkShifts {
  private final Areas areas;
  private final Rates rates;
  private final Layout layout;
  private final double[] loadings;
  private final double[] pivots;
  private final Leap[] raises;
  private final Leap[] tilts;

  /** By period, the proposed changes of g₁ and g₂. */
  private final double[][] changes;

  WalkShifts(Areas areas, Rates rates, Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    layout = areas.layout;
    loadings = layout.inverseRootSizes();
    pivots = new double[layout.periods];
    raises = new Leap[layout.periods];
    tilts = new Leap[layout.periods];
    changes = new double[layout.periods][2];
    Arrays.setAll(pivots, this::pivot);
    Arrays.setAll(raises, t -> new Leap(tuning, 0.03));
    Arrays.setAll(tilts, t -> new Leap(tuning, 0.2));
  }

  private double pivot(int t) {
    double roots = 0;
    double sizes = 0;
    for (int d = layout.start(Layout.DOMAIN, t); d < layout.start(Layout.DOMAIN, t + 1); d++) {
      roots += 1 / loadings[d];
      sizes += 1 / (loadings[d] * loadings[d]);
    }
    return roots / Math.max(1, sizes);
  }

  /** Takes each period's g₁ and g₂, and the sds of φ and of their steps. */
  void update(double[][] path, double[] sds) {
    shift(path, sds, /* isTilting= */ false);
    shift(path, sds, /* isTilting= */ true);
  }

  private void shift(double[][] path, double[] sds, boolean isTilting) {
    Leap[] leaps = isTilting ? tilts : raises;
    rates.keepAll();
    for (int t = 0; t < path.length; t++) {
      double jump = leaps[t].propose(isTilting ? path[t][1] : path[t][0] + pivots[t] * path[t][1]);
      changes[t][0] = isTilting ? -jump * pivots[t] : jump;
      changes[t][1] = isTilting ? jump : 0;
      proposePhi(t);
    }
    rates.reshape(rates.tau());
    rates.tryTogether();
    for (int t = 0; t < path.length; t++) {
      double logRatio = rates.changeOfPeriods(t, t + 1);
      for (int k = 0; k < 2; k++) {
        logRatio += walkChange(path, t, k) / (sds[k + 1] * sds[k + 1]);
      }
      if (leaps[t].accepts(logRatio)) {
        rates.acceptPeriods(t, t + 1);
        path[t][0] += changes[t][0];
        path[t][1] += changes[t][1];
      }
    }
  }

  private void proposePhi(int t) {
    double[] after = areas.next.phi;
    double constant = changes[t][0];
    double slope = changes[t][1];
    int end = layout.start(Layout.DOMAIN, t + 1);
    for (int d = layout.start(Layout.DOMAIN, t); d < end; d++) {
      double phi = after[d] + constant + slope * loadings[d];
      after[d] = phi > 0 ? phi : Double.NaN;
    }
  }

  /** The change in the log density of the steps to and from a period, if their sd were 1. */
  private double walkChange(double[][] path, int t, int k) {
    double middle = path[t][k] + 0.5 * changes[t][k];
    double pull = ((t == 0 ? 0 : path[t - 1][k]) - middle) / layout.gaps[t];
    if (t + 1 < path.length) {
      pull += (path[t + 1][k] - middle) / layout.gaps[t + 1];
    }
    return changes[t][k] * pull;
  }
}
