package org.saelab.tables;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Workers;

/**
 * Runs tasks on several threads, and takes their results in the order of the tasks. Each result has
 * a turn, which follows the turn before it; a failed task fails its own turn and all later ones.
 */
final class OrderedWork<T> {
  /** The results for each thread that may wait for their turns. */
  private static final int LEAD = 3;

  /** Gives the next task, or null at the end. One thread calls it at a time. */
  private final Supplier<@Nullable Supplier<T>> tasks;

  private final Consumer<T> inOrder;
  private final Queue<CompletableFuture<Void>> turns = new ArrayDeque<>();
  private CompletableFuture<Void> lastTurn = CompletableFuture.allOf();
  private boolean hasEnded;

  OrderedWork(Supplier<@Nullable Supplier<T>> tasks, Consumer<T> inOrder) {
    this.tasks = tasks;
    this.inOrder = inOrder;
  }

  void run(int threads) {
    Workers.forEachIndex(threads, threads, thread -> work(LEAD * threads));
    await(lastTurn);
  }

  private void work(int mostWaiting) {
    while (true) {
      CompletableFuture<T> result = new CompletableFuture<>();
      Supplier<T> task;
      CompletableFuture<Void> due;
      synchronized (this) {
        task = nextTask();
        if (task == null) {
          return;
        }
        lastTurn = lastTurn.thenCompose(done -> result).thenAccept(inOrder);
        turns.add(lastTurn);
        due = turns.size() > mostWaiting ? turns.remove() : CompletableFuture.allOf();
      }
      try {
        result.complete(task.get());
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(e);
      }
      await(due);
    }
  }

  /** A fault in getting a task also waits its turn. */
  private @Nullable Supplier<T> nextTask() {
    try {
      Supplier<T> task = hasEnded ? null : tasks.get();
      hasEnded = task == null;
      return task;
    } catch (RuntimeException e) {
      hasEnded = true;
      return () -> {
        throw e;
      };
    }
  }

  private static void await(CompletableFuture<Void> turn) {
    try {
      turn.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the reading was stopped");
    }
  }
}
