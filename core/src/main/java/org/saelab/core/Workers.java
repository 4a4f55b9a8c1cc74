package org.saelab.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pool of threads that works through a list, and stops at the first error. */
public final class Workers {
  private Workers() {}

  /**
   * Applies an action to every item. The action is also given a check to call now and then, which
   * throws once another thread has failed.
   */
  public static <T> void forEach(List<T> items, int threads, BiConsumer<T, Runnable> action) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable check =
        () -> {
          if (failure.get() != null) {
            throw new CancellationException();
          }
        };
    Runnable loop =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < items.size() && failure.get() == null;
                i = next.getAndIncrement()) {
              action.accept(items.get(i), check);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, items.size()); i++) {
      helpers.add(
          CompletableFuture.runAsync(loop, task -> new Thread(task, "saelab-worker").start()));
    }
    loop.run();
    helpers.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Applies an action to each index from 0 up to the count. */
  public static void forEachIndex(int count, int threads, IntConsumer action) {
    forEach(
        IntStream.range(0, count).boxed().toList(),
        threads,
        (index, check) -> action.accept(index));
  }
}
