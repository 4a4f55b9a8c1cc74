package org.saelab.estimators.area.screening;

/** How p-values become flags at a level q. Each rule goes with one kind of p-value. */
public enum FlaggingRule {
  /** The paper's rule on the smaller predictive tails. Its q is no false discovery rate. */
  PREDICTIVE,

  /**
   * Benjamini and Hochberg's rule on twice the smaller predictive tails. Those use each estimate
   * twice and run large, so the false discovery rate is well below q.
   */
  CONSERVATIVE,

  /** Benjamini and Hochberg's rule on the two-sided p-values of {@link LeaveOneOut}. */
  LEAVE_ONE_OUT;

  /** Returns 1 for a flagged row, 0 for another, and NaN for one without a p-value. */
  public double[] flags(double[] p, double q) {
    return switch (this) {
      case PREDICTIVE -> Screening.flags(p, q);
      case CONSERVATIVE -> Screening.benjaminiHochberg(p, q / 2);
      case LEAVE_ONE_OUT -> Screening.benjaminiHochberg(p, q);
    };
  }
}
