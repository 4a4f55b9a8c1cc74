package org.saelab.studies.spi;

/** A promise that a method makes. */
public enum Trait {
  /** An area without a direct estimate gets a prediction. */
  PREDICTS_UNSAMPLED,

  /** Replacing each direct estimate y by a + b y does the same to the answer. */
  EQUIVARIANT,

  /** Its fit has posterior draws. */
  MAKES_DRAWS,

  /**
   * Where a problem {@linkplain Problem#isLogged is logged}, it answers on the original scale by
   * itself. Any other method answers on the scale that it is given, and is transformed back.
   */
  UNDOES_LOGS,
  /** Where its variances are smoothed, only a large sample gives a domain's own any weight. */
  PREFERS_VARIANCE_FUNCTION,
  /**
   * It is an optimiser that stops short of its optimum, so its answer depends on its random start
   * by more than any Monte Carlo error says.
   */
  STOPS_SHORT,
  /**
   * With one measure of size and no intercept it fits a ratio, so such totals are not put on
   * another scale for it.
   */
  FITS_RATIOS
}
