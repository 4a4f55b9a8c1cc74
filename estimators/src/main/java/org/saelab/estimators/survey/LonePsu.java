package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * What a stratum with one PSU adds to a variance; the names of R's survey package differ only in
 * spelling.
 */
public enum LonePsu {
  /** It is refused. */
  FAIL,
  /** Nothing, as for a certainty. */
  CERTAIN,
  /** The average of the other strata. */
  AVERAGE,
  /** Its squared total, which errs on the large side. */
  ADJUST,
  /** Its squared distance from the mean PSU total of the strata that the domain touches. */
  GRAND_MEAN;

  /** Tells whether a lone PSU adds a square of its own, and so has a degree of freedom. */
  boolean addsOwnSquare() {
    return this == ADJUST || this == GRAND_MEAN;
  }

  /** Returns the name that users type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the policy that a user names, if there is one. */
  public static Optional<LonePsu> named(String name) {
    return Arrays.stream(values())
        .filter(policy -> policy.label().equalsIgnoreCase(name.replace('_', '-')))
        .findFirst();
  }
}
