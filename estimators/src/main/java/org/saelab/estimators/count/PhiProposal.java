package org.saelab.estimators.count;

/** A way to propose a new φ for each domain. */
interface PhiProposal {
  /** Proposes every φ, and adds to each domain's log ratio that of its prior and its proposal. */
  void propose(double[] logRatios);

  /** Follows each proposal of warm-up. */
  void learn(boolean[] accepted);
}
