package org.saelab.studies.spi;

import java.util.List;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.count.CountData;

/** Direct estimates of counts, for domains and for any regions and nation that they add up to. */
public interface Counts {
  /** Returns the areas in the order in which they are modelled, period after period. */
  List<CountData.Area> areas();

  /** Returns every area's covariates, checked to give a regression on the fitted areas. */
  DesignMatrix covariates(int[] fitted);

  /**
   * Returns an area's row in the problem, or −1 for one that only stands in for a domain which its
   * period lacks.
   */
  default int rowOf(int area) {
    return area;
  }

  /** Refuses counts that have a variance and no sample size. */
  default void requireSizes() {}

  /** Returns a period as messages name it, given its {@link CountData.Area#time}. */
  default String periodName(int time) {
    return String.valueOf(time + 1);
  }
}
