package org.saelab.estimators.count;

/** The normal prior of each φ. Its truncation at 0 is not normalised, as in the paper's script. */
interface PhiPrior {
  double mean(int row);

  double sd(int level);

  /** Updates the prior's own parameters; it may move φ with them. */
  void update();

  /**
   * Returns the change in log prior, with the Jacobian, if every φ above the domains is multiplied.
   */
  double tryScale(double factor);

  /** Follows an accepted {@link #tryScale}. */
  void scale(double factor);

  void record(double[] draw, int from);

  static double inverseRootSize(AreaState state) {
    return 1 / Math.sqrt(Math.max(1, state.area.size()));
  }
}
