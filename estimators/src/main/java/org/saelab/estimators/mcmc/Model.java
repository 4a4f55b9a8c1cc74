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

  /** The sweeps that a chain needs to find the posterior and tune its steps. */
  int warmup();

  /** Starts a chain at a random point. */
  Chain start(Tuning tuning);
}
