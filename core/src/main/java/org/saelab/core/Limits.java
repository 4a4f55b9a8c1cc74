package org.saelab.core;

import org.saelab.population.InputException;

/** The checks of options that runs and fits have in common. */
public final class Limits {

  private static final double MOST_SECONDS = 1e7;

  private Limits() {}

  public static void requireTimeLimit(double seconds) {
    if (!(seconds > 0 && seconds < MOST_SECONDS)) {
      throw new InputException(
          "--time-limit must be a positive number of seconds, not " + seconds + ".");
    }
  }
}
