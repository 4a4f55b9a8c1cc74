package org.saelab.methods.scripts;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;

/**
 * How long to wait for a user's code. The wait also ends if the user asks to stop.
 *
 * @param stopping tells whether the user has asked to stop, as by Ctrl-C
 */
record TimeLimit(double seconds, BooleanSupplier stopping) {
  private static final long POLL_MILLISECONDS = 100;

  /** Waits up to some milliseconds for a result. */
  @FunctionalInterface
  interface Source<T> {
    @Nullable T poll(long milliseconds) throws InterruptedException, ExecutionException;
  }

  /** Returns the result, or null once the time is up. */
  <T> @Nullable T await(Source<T> source) throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    while ((System.nanoTime() - start) / 1e9 < seconds) {
      T result = source.poll(POLL_MILLISECONDS);
      if (result != null) {
        return result;
      }
      stopIfAsked();
    }
    return null;
  }

  void stopIfAsked() {
    if (stopping.getAsBoolean()) {
      throw new CancellationException(
          "stopped. A study keeps its finished work, and the same command resumes it.");
    }
  }

  String timeoutMessage() {
    return "no answer within the time limit of " + Numbers.full(seconds) + " seconds";
  }

  static RuntimeException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("interrupted.");
  }
}
