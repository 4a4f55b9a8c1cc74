package org.saelab.methods.scripts;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** Runs a user's Java on threads that are interrupted and abandoned at the time limit. */
final class TimedCalls implements AutoCloseable {
  private final TimeLimit limit;
  private final ExecutorService threads;

  /** The threads are named after the user's code, so that a System.exit can be traced to it. */
  TimedCalls(String name, TimeLimit limit) {
    threads =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, name);
              thread.setDaemon(true);
              return thread;
            });
    this.limit = limit;
  }

  <T> T call(Callable<T> work) {
    Future<T> call =
        threads.submit(() -> Objects.requireNonNull(work.call(), "the answer is null"));
    try {
      T answer = limit.await(wait -> within(call, wait));
      if (answer == null) {
        throw new IllegalStateException(limit.timeoutMessage());
      }
      return answer;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new IllegalStateException(
          e.getCause() + placeOf(Objects.requireNonNullElse(e.getCause(), e)), e);
    } catch (InterruptedException e) {
      throw TimeLimit.interrupted();
    } finally {
      call.cancel(true);
    }
  }

  /** Returns the innermost line of a user's code that an exception passed through. */
  private static String placeOf(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      boolean isUsers =
          frame.getModuleName() == null
              && !frame.getClassName().matches("org\\.(saelab|apache)\\..*");
      if (isUsers && frame.getFileName() != null) {
        return " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")";
      }
    }
    return "";
  }

  private static <T> @Nullable T within(Future<T> call, long milliseconds)
      throws InterruptedException, ExecutionException {
    try {
      return call.get(milliseconds, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
