package org.saelab.analysis.estimate.input;

/** How the estimates of some domains give that of their whole. */
public enum Combination {
  /** They are totals. */
  SUM,
  /** They are means, and the domains' units are known. */
  MEAN,
  /** They are means, and no column gives the units. */
  MEAN_WITHOUT_UNITS,
  /** The file has neither units nor a statistic. */
  UNKNOWN,
  /** They do not add up, as with a quantile. */
  NONE
}
