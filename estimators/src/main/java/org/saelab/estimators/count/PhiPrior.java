package org.saelab.estimators.count;

/** The normal prior of each φ. Its truncation at 0 is not normalised, as in the paper's script. */
interface PhiPrior {
  /** The present mean at each place; not a copy. */
  double[] means();

  double sd(int level);

  /** Updates the prior's own parameters; it may move φ and θ with them. */
  void update();

  /**
   * Returns the change in log prior, with the Jacobian, if every φ above the domains is multiplied.
   */
  double tryScale(double factor);

  /** Follows an accepted {@link #tryScale}. */
  void scale(double factor);

  void record(double[] draw, int from);

  /** Adds to each domain's log ratio the change in the log prior of its proposed φ. */
  default void addChanges(Areas areas, double[] logRatios) {
    double halfPrecision = 0.5 / (sd(Layout.DOMAIN) * sd(Layout.DOMAIN));
    double[] means = means();
    double[] before = areas.now.phi;
    double[] after = areas.next.phi;
    int size = areas.layout.domains;
    for (int d = 0; d < size; d++) {
      logRatios[d] -=
          halfPrecision * (after[d] - before[d]) * (after[d] + before[d] - 2 * means[d]);
    }
  }
}
