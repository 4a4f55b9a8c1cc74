package org.saelab.cli.console;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Listener;

/** Shows warnings and progress: a bar on a terminal, and a line now and then anywhere else. */
public final class ConsoleListener implements Listener, AutoCloseable {
  private static final int WIDTH = 78;
  private static final int MILLISECONDS_BETWEEN_REDRAWS = 200;
  private static final int MILLISECONDS_BETWEEN_LINES = 15_000;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private String shownWork = "";

  ConsoleListener(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  public static ConsoleListener on(PrintWriter err) {
    return new ConsoleListener(err, Boolean.getBoolean("saelab.terminal"));
  }

  @Override
  public void warn(String message) {
    inform("warning: " + message);
  }

  @Override
  public void inform(String message) {
    erase();
    err.println(message);
  }

  @Override
  public synchronized void progress(String work, double share) {
    if (!work.equals(shownWork)) {
      close();
    }
    long percent = (long) (100 * share);
    // A log gets no line from a command that ends soon.
    boolean isDue = terminal || (System.nanoTime() - start) / 1e6 > MILLISECONDS_BETWEEN_LINES;
    if (bar == null && isDue && share < 1) {
      shownWork = work;
      bar =
          new ProgressBarBuilder()
              .setTaskName(work)
              .setStyle(ProgressBarStyle.ASCII)
              .setInitialMax(100)
              .startsFrom(percent, Duration.ZERO)
              .setUpdateIntervalMillis(
                  terminal ? MILLISECONDS_BETWEEN_REDRAWS : MILLISECONDS_BETWEEN_LINES)
              .setConsumer(
                  new DelegatingProgressBarConsumer(terminal ? this::redraw : err::println, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(percent);
    }
    if (share >= 1) {
      close();
    }
  }

  @Override
  public boolean wantsToStop() {
    return StopSignal.isRaised();
  }

  /** Takes away any bar. */
  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      erase();
    }
  }

  private void erase() {
    if (terminal) {
      redraw(" ".repeat(WIDTH) + '\r');
    }
  }

  private void redraw(String line) {
    err.print('\r' + line);
    err.flush();
  }
}
