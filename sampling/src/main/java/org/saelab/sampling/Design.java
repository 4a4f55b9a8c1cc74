package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/** A way of drawing from the units 0, 1, 2, ... of one stratum. Threads may share a design. */
public interface Design {
  /** Receives the draws. A weight is the inverse of the unit's expected number of draws. */
  @FunctionalInterface
  interface Selection {
    void add(int unit, double weight);
  }

  /** Draws a sample, leaving out the certainties, which are in every sample with weight 1. */
  void draw(UniformRandomProvider random, Selection selection);

  /** The number of draws to make room for. It is only a hint. */
  default int usualDraws() {
    return 0;
  }

  default boolean isCertain(int unit) {
    return false;
  }
}
