package org.saelab.estimators.mcmc;

import java.util.List;

/** A posterior that chains can be started on. Threads share it, so it does not change. */
public interface Model {
  /** The number of quantities that must converge. */
  int targets();

  List<String> parameters();

  /** The number of quantities that {@link Chain#addMeans} adds. */
  default int means() {
    return 0;
  }

  /**
   * Tells whether a positive parameter's draws span many powers of ten. They are then stored as
   * they are, and not as differences from a first draw that might dwarf them.
   */
  default boolean spansMagnitudes(String parameter) {
    return false;
  }

  /** The sweeps that a chain needs to find the posterior and tune its steps. */
  int warmup();

  /**
   * The warm-up under a plan that is not strict, as in a study. Such a chain is too short to repay
   * finely tuned steps.
   */
  default int leastWarmup() {
    return warmup();
  }

  /** Starts a chain at a random point. */
  Chain start(Tuning tuning);
}
