package org.saelab.benchmarks;

import java.util.function.IntToDoubleFunction;

/**
 * One job that saelab and a peer both do. Each side gives a rate, so higher is better.
 *
 * @param unit what the rates count
 * @param target the ratio to the peer that the project aims at; NaN if there is none
 * @param ours saelab's rate in a round, which is also the round's seed
 * @param peer the peer's rate in a round
 */
record Contest(
    String name, String unit, double target, IntToDoubleFunction ours, IntToDoubleFunction peer) {
  /** A job without a peer, whose target is a rate. */
  static Contest alone(String name, String unit, double target, IntToDoubleFunction ours) {
    return new Contest(name, unit, target, ours, round -> Double.NaN);
  }

  /** Says that a side cannot run here, and why. */
  static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unavailable(String reason) {
      super(reason);
    }
  }

  /** Says that a rate was measured, but is not to be trusted to better than its order of size. */
  static final class Rough extends RuntimeException {
    private static final long serialVersionUID = 1;

    final double rate;

    Rough(double rate, String reason) {
      super(reason);
      this.rate = rate;
    }
  }
}
