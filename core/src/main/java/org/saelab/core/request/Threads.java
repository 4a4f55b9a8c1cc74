package org.saelab.core.request;

import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** The option --threads. */
public record Threads(
    @Option(label = "T", help = "Threads (default: all cores). Results do not depend on it.")
        @Nullable Integer threads) {
  private static final int MOST = 1024;

  public Threads {
    if (threads != null && (threads < 1 || threads > MOST)) {
      throw new InputException("--threads must be from 1 to " + MOST + ", not " + threads + ".");
    }
  }

  public int count() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }
}
