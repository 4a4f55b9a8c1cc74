package org.saelab.core;

import org.saelab.population.InputException;

/** The checks of options that runs and fits have in common. */
public final class Limits {
  private static final int MOST_THREADS = 1024;
  private static final double MOST_SECONDS = 1e7;

  private Limits() {}

  public static int requireThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new InputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + count + ".");
    }
    return count;
  }

  public static double requireTimeLimit(double seconds) {
    if (!(seconds > 0 && seconds < MOST_SECONDS)) {
      throw new InputException(
          "--time-limit must be a positive number of seconds, not " + seconds + ".");
    }
    return seconds;
  }
}
