package org.saelab.estimators.mcmc;

/** The state of one Markov chain. One thread uses it at a time. */
public interface Chain {
  /** Updates every parameter once. */
  void sweep();

  /**
   * Says that the chain has mixed slowly so far.
   *
   * @return whether it will spend more on each sweep from now on, in which case its draws so far
   *     count as warm-up
   */
  default boolean tryHarder() {
    return false;
  }

  /** Writes the targets, and after them the parameters. */
  void record(double[] draw);

  /** Adds the quantities of which only the mean is wanted. It follows some of the records. */
  default void addMeans(double[] sums) {}
}
