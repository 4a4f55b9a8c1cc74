package org.saelab.core.request;

import org.jspecify.annotations.Nullable;
import org.saelab.core.Limits;

/** The option --threads. */
public record Threads(
    @Option(label = "T", help = "Threads (default: all cores). Results do not depend on it.")
        @Nullable Integer threads) {
  public Threads {
    if (threads != null) {
      Limits.requireThreads(threads);
    }
  }

  public int count() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }
}
