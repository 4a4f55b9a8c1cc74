package org.saelab.estimators.count;

import org.jspecify.annotations.Nullable;

/** A domain's place in the model, with a normal approximation of its likelihood in log θ. */
final class Domain {
  final AreaState state;
  final int row;
  final double logOffset;
  final @Nullable AreaState region;
  final @Nullable AreaState nation;

  /** The prior mean of log θ: log X + x'β. */
  double centre;

  double nextCentre;

  /** The approximation's precision and mean. They shape proposals only, and never depend on θ. */
  double precision;

  double anchor;

  /** A proposal is this far round from the present value towards an independent one, in radians. */
  double angle = 1;

  double cosine = Math.cos(1);
  double sine = Math.sin(1);

  Domain(AreaState state, int row, @Nullable AreaState region, @Nullable AreaState nation) {
    this.state = state;
    this.row = row;
    this.logOffset = Math.log(state.area.offset());
    this.region = region;
    this.nation = nation;
  }

  void approximate(double phiSquared) {
    precision = state.count / (1 + state.count * phiSquared);
    anchor = state.logCount + 0.5 * phiSquared;
  }

  /** Tunes the angle towards 60% acceptance. Past a right angle, proposals are antithetic. */
  void adapt(double rate, boolean accepted) {
    angle = Math.min(2, angle * (1 + rate * (accepted ? 0.4 : -0.6)));
    // A rational point of the unit circle near that angle, which spares a sine and a cosine.
    double tangent = angle * (0.5 + angle * angle / 16);
    cosine = (1 - tangent * tangent) / (1 + tangent * tangent);
    sine = 2 * tangent / (1 + tangent * tangent);
  }

  /**
   * Tells whether the count is over a standard deviation from the regression, which is where θ
   * mixes slowest.
   */
  boolean isOutlying(double tau) {
    return precision * (anchor - centre) * (anchor - centre) > 1 + precision * tau * tau;
  }
}
