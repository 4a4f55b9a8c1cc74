package org.saelab.cli.console;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.ObjDoubleConsumer;

/** Prints a line now and then on work that takes long. Work that ends soon prints nothing. */
public final class ProgressLines implements ObjDoubleConsumer<String> {
  private static final long FIRST_WAIT = TimeUnit.SECONDS.toNanos(3);
  private static final long LATER_WAIT = TimeUnit.SECONDS.toNanos(10);

  private final PrintWriter err;
  private final LongSupplier clock;
  private long due;

  public ProgressLines(PrintWriter err) {
    this(err, System::nanoTime);
  }

  ProgressLines(PrintWriter err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_WAIT;
  }

  @Override
  public synchronized void accept(String work, double share) {
    long now = clock.getAsLong();
    if (now - due >= 0 && share < 1) {
      due = now + LATER_WAIT;
      err.println(work + ": " + (int) (100 * share) + "%");
      err.flush();
    }
  }
}
