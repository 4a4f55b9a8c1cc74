package org.saelab.cli.console;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;

/**
 * Turns Ctrl-C and kill into a request to stop, which a run honours after its current replicate.
 */
public final class StopSignal {
  /**
   * Files are written atomically, so ending a command that does not answer in time loses nothing.
   */
  private static final long PATIENCE_SECONDS = 5;

  private static final AtomicBoolean RAISED = new AtomicBoolean();

  /** Whether the command ever asks. One that does not is ended at once. */
  private static final AtomicBoolean HEEDED = new AtomicBoolean();

  private StopSignal() {}

  static boolean isRaised() {
    HEEDED.set(true);
    return RAISED.get();
  }

  /** A signal does not pass through Runtime.exit, so a thread that is in it runs a user's code. */
  private static void refuseExitOfOtherCode() {
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      boolean isExiting = false;
      for (StackTraceElement frame : thread.getValue()) {
        isExiting |=
            frame.getClassName().equals("java.lang.Runtime")
                && frame.getMethodName().equals("exit");
        if (isExiting && frame.getModuleName() == null) {
          if (frame.getClassName().equals(StopSignal.class.getName())) {
            return;
          }
          System.err.println(
              "saelab: %s called System.exit (%s, line %s), which ends saelab too. Throw an exception instead."
                  .formatted(
                      thread.getKey().getName(), frame.getFileName(), frame.getLineNumber()));
          Runtime.getRuntime().halt(2);
        }
      }
    }
  }

  /** Runs a command, and ends the process with its exit code. */
  public static void exitWith(IntSupplier command) {
    CompletableFuture<Integer> code = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!code.isDone()) {
                    refuseExitOfOtherCode();
                    RAISED.set(true);
                    Runtime.getRuntime()
                        .halt(
                            code.completeOnTimeout(
                                    1, HEEDED.get() ? PATIENCE_SECONDS : 0, TimeUnit.SECONDS)
                                .join());
                  }
                }));
    try {
      code.complete(command.getAsInt());
    } finally {
      code.complete(1);
    }
    System.exit(code.join());
  }
}
