package org.saelab.studies.spi;

import java.util.Set;

/**
 * A method of {@link Microdata} that says beforehand what it will use, so that a file is read once
 * and no more is kept.
 */
public interface UnitMethod {
  /** What a method may use beyond y, the covariates and their means. */
  enum Use {
    WEIGHTS,
    DESIGN,
    /** Each unit of the population. */
    CENSUS,
    /** Which of those units are the sampled ones. */
    LINKS,
    /**
     * Only a variable that is 0 or 1 for each unit. Its census may be of patterns with counts, and
     * is linked to the sample where both files have ids.
     */
    BINARY
  }

  Set<Use> uses();
}
