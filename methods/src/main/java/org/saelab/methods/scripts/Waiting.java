package org.saelab.methods.scripts;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;

/** Waits for a user's estimator, within a time limit and with an eye on Ctrl-C. */
final class Waiting {
  private static final long GLANCE_MILLISECONDS = 100;

  /** Waits up to some milliseconds for a result. */
  @FunctionalInterface
  interface Source<T> {
    @Nullable T poll(long milliseconds) throws InterruptedException, ExecutionException;
  }

  private Waiting() {}

  /** Returns the result, or null once the time is up. */
  static <T> @Nullable T poll(Source<T> source, double seconds, BooleanSupplier stopping)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    while ((System.nanoTime() - start) / 1e9 < seconds) {
      T result = source.poll(GLANCE_MILLISECONDS);
      if (result != null) {
        return result;
      }
      stopIfAsked(stopping);
    }
    return null;
  }

  static void stopIfAsked(BooleanSupplier stopping) {
    if (stopping.getAsBoolean()) {
      throw new CancellationException(
          "stopped. A study keeps its finished work, and the same command resumes it.");
    }
  }

  static RuntimeException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("interrupted.");
  }

  static String overdue(double seconds) {
    return "no answer within the time limit of " + Numbers.full(seconds) + " seconds";
  }
}
