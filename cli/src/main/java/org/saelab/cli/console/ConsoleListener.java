package org.saelab.cli.console;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Listener;

/** Shows warnings and progress: a bar on a terminal, and a line now and then anywhere else. */
public final class ConsoleListener implements Listener {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLISECONDS = 200;
  private static final long NANOSECONDS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(15);

  private final PrintWriter err;
  private final boolean terminal;
  private final ProgressLines lines;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private @Nullable ProgressBar bar;
  private long start;
  private long lastLine;
  private long saved;
  private long done;
  private long total;

  ConsoleListener(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
    lines = new ProgressLines(err);
  }

  public static ConsoleListener on(PrintWriter err) {
    return new ConsoleListener(err, Boolean.getBoolean("saelab.terminal"));
  }

  @Override
  public void warn(String message) {
    // A run to a target of precision opens its folder many times.
    if (warned.add(message)) {
      err.println("warning: " + message);
    }
  }

  @Override
  public void progress(String work, double share) {
    lines.accept(work, share);
  }

  @Override
  public synchronized void started(long savedBefore, long all) {
    saved = savedBefore;
    done = savedBefore;
    total = all;
    start = System.nanoTime();
    lastLine = start;
    if (saved > 0) {
      err.println("Resuming: " + percent() + "% of the work is already saved.");
    }
    if (terminal && saved < total) {
      bar =
          new ProgressBarBuilder()
              .setStyle(ProgressBarStyle.ASCII)
              .setInitialMax(total)
              .startsFrom(saved, Duration.ZERO)
              .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
              .setRenderer((state, width) -> line(true))
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
  }

  @Override
  public void advanced(int replicates) {
    synchronized (this) {
      done += replicates;
      if (!terminal && System.nanoTime() - lastLine > NANOSECONDS_BETWEEN_LINES) {
        lastLine = System.nanoTime();
        err.println(line(false));
      }
    }
    if (bar != null) {
      bar.stepBy(replicates);
    }
  }

  @Override
  public void ended() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("");
      err.print('\r');
      err.flush();
    }
  }

  @Override
  public boolean wantsToStop() {
    return StopSignal.isRaised();
  }

  private void draw(String line) {
    err.print('\r' + line + " ".repeat(Math.max(0, WIDTH - line.length())));
    err.flush();
  }

  private synchronized String line(boolean withBar) {
    int filled = (int) (percent() * 2 / 5);
    String picture = withBar ? "[" + "=".repeat(filled) + " ".repeat(40 - filled) + "] " : "";
    double seconds = (System.nanoTime() - start) / 1e9;
    // The first blocks bear the cost of starting, so they alone say little of the time left.
    if (done == saved || (100 * (done - saved) < total - saved && seconds < 60)) {
      return picture + percent() + "%";
    }
    long left = (long) Math.ceil(seconds * (total - done) / (done - saved));
    return String.format(
        Locale.ROOT,
        "%s%d%%, %d:%02d:%02d left",
        picture,
        percent(),
        left / 3600,
        left / 60 % 60,
        left % 60);
  }

  private long percent() {
    return 100 * done / total;
  }
}
