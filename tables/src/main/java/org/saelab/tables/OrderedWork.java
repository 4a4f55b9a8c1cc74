package org.saelab.tables;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Workers;
import org.saelab.population.InputException;
import org.saelab.tables.source.Block;

/** Works on a file's blocks with several threads, and takes their results in order. */
final class OrderedWork<T> {
  /**
   * A thread waits while it is so many blocks, for each thread, ahead of the results that have been
   * taken.
   */
  private static final int LEAD = 3;

  private final Supplier<@Nullable Supplier<Block>> blocks;
  private final Object reading = new Object();

  /**
   * What is to be done in each finished block's turn: to take its result, or to throw its error.
   */
  private final Map<Long, Runnable> finished = new HashMap<>();

  private long started;
  private long taken;
  private boolean isTaking;
  private volatile boolean hasEnded;
  private boolean hasFailed;

  OrderedWork(Supplier<@Nullable Supplier<Block>> blocks) {
    this.blocks = blocks;
  }

  void run(int threads, Function<Block, T> preparation, Consumer<T> inOrder) {
    Workers.forEachIndex(
        threads,
        threads,
        thread -> {
          try {
            while (!hasEnded) {
              awaitRoom(workOnOne(preparation, inOrder) - (long) LEAD * threads);
            }
          } catch (RuntimeException | Error e) {
            fail();
            throw e;
          }
        });
  }

  private long workOnOne(Function<Block, T> preparation, Consumer<T> inOrder) {
    long place;
    Supplier<Block> block;
    synchronized (reading) {
      place = started++;
      block = nextBlock();
    }
    Runnable turn = () -> {};
    try {
      if (block != null) {
        T result = preparation.apply(block.get());
        turn = () -> inOrder.accept(result);
      }
    } catch (InputException e) {
      hasEnded = true;
      turn =
          () -> {
            throw e;
          };
    }
    finish(place, turn);
    return place;
  }

  /** A fault in reading also waits its turn. */
  private @Nullable Supplier<Block> nextBlock() {
    try {
      Supplier<Block> block = hasEnded ? null : blocks.get();
      if (block == null) {
        hasEnded = true;
      }
      return block;
    } catch (InputException e) {
      hasEnded = true;
      return () -> {
        throw e;
      };
    }
  }

  /** The thread that finds the next turn ready takes it, and any that follow. */
  private void finish(long place, Runnable turn) {
    synchronized (this) {
      finished.put(place, turn);
    }
    for (Runnable next = claim(); next != null; next = claim()) {
      next.run();
      release();
    }
  }

  private synchronized @Nullable Runnable claim() {
    Runnable next = isTaking ? null : finished.remove(taken);
    isTaking |= next != null;
    return next;
  }

  private synchronized void release() {
    isTaking = false;
    taken++;
    notifyAll();
  }

  private synchronized void fail() {
    hasEnded = true;
    hasFailed = true;
    notifyAll();
  }

  private synchronized void awaitRoom(long wanted) {
    try {
      while (taken < wanted && !hasFailed) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the reading was stopped");
    }
  }
}
