package org.saelab.studies.spi;

import java.util.List;

/**
 * Direct estimates of the means of one or more positive variables, with their effective sample
 * sizes. The data are always logs, with each domain's own covariances, which may be 0 or NaN. A
 * method that needs these answers on the original scale, and says so by {@link Trait#UNDOES_LOGS}.
 */
public interface Means extends Variables {
  /** Returns each sampled area's (Σ w)² / Σ w². */
  double[] effectiveSizes();

  /**
   * Returns the levels of the factor that gets a random effect; none if there is no such factor.
   */
  List<String> levels();

  /** Returns a row's place among the levels, or 0 if there are none. */
  int levelOf(int row);
}
