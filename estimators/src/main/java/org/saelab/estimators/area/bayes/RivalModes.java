package org.saelab.estimators.area.bayes;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.Scaling;

/**
 * Two modes of FHS's posterior. Far outliers are put down either to their σ², which needs a small
 * a, or to a large τ. No small step leads from one mode to the other, so chains that all start in
 * one would seem to converge. Warm-up therefore visits both, and {@link OutlierMoves} jumps between
 * them by the linear map that takes one's means and sds to the other's.
 */
final class RivalModes {
  /** The a from which each mode is sought. */
  private static final double SMALL_SHAPE = 1;

  private static final double LARGE_SHAPE = 50;

  private static final int SETTLING_SWEEPS = 20;
  private static final int MEASURED_SWEEPS = 60;

  /** Modes are rivals if a parameter's two means lie so many sums of its two sds apart. */
  private static final double LEAST_SEPARATION = 1.5;

  /** The means and sds of the parameters that {@link #read} gives. */
  private record Mode(double[] means, double[] sds) {
    double distance(double[] parameters, int j) {
      return Math.abs(parameters[j] - means[j]) / sds[j];
    }
  }

  private final Mode first;
  private final Mode second;

  /** The parameter that tells the modes apart best. */
  private final int telling;

  private RivalModes(Mode first, Mode second, int telling) {
    this.first = first;
    this.second = second;
    this.telling = telling;
  }

  /** Takes a chain in warm-up through both modes, and returns them unless they prove to be one. */
  static @Nullable RivalModes seek(
      LinkingModel linking, VarianceModel variances, Memberships members) {
    int[] hidden = HiddenOutliers.find(linking, variances, members);
    if (hidden.length == 0) {
      return null;
    }
    for (int i : hidden) {
      variances.samplingVariances[i] += linking.gaps[i] * linking.gaps[i];
    }
    Mode ofVariances = visit(SMALL_SHAPE, linking, variances, members);
    linking.variance += Scaling.meanSquare(linking.gaps, 0);
    for (int i = 0; i < linking.y.length; i++) {
      double k = variances.halfDegrees(i, LARGE_SHAPE);
      variances.samplingVariances[i] = variances.typical(i, k, members.scales[0]);
    }
    Mode ofTau = visit(LARGE_SHAPE, linking, variances, members);
    double byTau = separation(ofVariances, ofTau, OutlierMoves.VARIANCE);
    double byShape = variances.fixedShape ? 0 : separation(ofVariances, ofTau, OutlierMoves.SHAPE);
    return Math.max(byTau, byShape) > LEAST_SEPARATION
        ? new RivalModes(
            ofVariances, ofTau, byTau > byShape ? OutlierMoves.VARIANCE : OutlierMoves.SHAPE)
        : null;
  }

  /** Runs plain sweeps from the present σ² and a given a, and measures where they stay. */
  private static Mode visit(
      double shape, LinkingModel linking, VarianceModel variances, Memberships members) {
    variances.shape = variances.fixedShape ? variances.shape : shape;
    double[] parameters = newParameters(linking);
    double[][] draws = new double[parameters.length][MEASURED_SWEEPS];
    for (int sweep = -SETTLING_SWEEPS; sweep < MEASURED_SWEEPS; sweep++) {
      linking.update(variances.samplingVariances);
      variances.revisitOutliers(linking);
      variances.update(linking);
      read(linking, variances, members, parameters);
      for (int j = 0; sweep >= 0 && j < parameters.length; j++) {
        draws[j][sweep] = parameters[j];
      }
    }
    Mode mode = new Mode(new double[parameters.length], new double[parameters.length]);
    for (int j = 0; j < parameters.length; j++) {
      mode.means[j] = Scaling.mean(draws[j]);
      // About the first draw, so that a parameter that never moves has exactly 0.
      boolean moves = Scaling.meanSquare(draws[j], draws[j][0]) > 0;
      mode.sds[j] = moves ? Math.sqrt(Scaling.meanSquare(draws[j], mode.means[j])) : 0;
    }
    return mode;
  }

  private static double separation(Mode first, Mode second, int j) {
    return first.sds[j] > 0 && second.sds[j] > 0
        ? Math.abs(first.means[j] - second.means[j]) / (first.sds[j] + second.sds[j])
        : 0;
  }

  static double[] newParameters(LinkingModel linking) {
    return new double[OutlierMoves.newState(linking).length + 2];
  }

  /** Writes the state of {@link OutlierMoves}, then the intercept, and last log b. */
  static void read(
      LinkingModel linking, VarianceModel variances, Memberships members, double[] parameters) {
    OutlierMoves.readState(linking, variances, parameters);
    parameters[parameters.length - 2] = members.intercepts[0];
    parameters[parameters.length - 1] = Math.log(members.scales[0]);
  }

  /**
   * Maps parameters from their nearer mode to the other, and returns the log of the Jacobian. That
   * is −∞ if they would not be mapped back, as the jump must be its own inverse.
   */
  double cross(double[] present, double[] proposed) {
    boolean isFirst = isNearerToFirst(present);
    Mode from = isFirst ? first : second;
    Mode to = isFirst ? second : first;
    double logJacobian = 0;
    for (int j = 0; j < present.length; j++) {
      proposed[j] = present[j];
      if (from.sds[j] > 0 && to.sds[j] > 0) {
        double stretch = to.sds[j] / from.sds[j];
        proposed[j] = to.means[j] + stretch * (present[j] - from.means[j]);
        logJacobian += Math.log(stretch);
      }
    }
    return isNearerToFirst(proposed) == isFirst ? Double.NEGATIVE_INFINITY : logJacobian;
  }

  private boolean isNearerToFirst(double[] parameters) {
    return first.distance(parameters, telling) < second.distance(parameters, telling);
  }
}
