package org.saelab.methods.scripts;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Folders;

/**
 * A small process that ends the interpreters when saelab ends, even by SIGKILL. A busy interpreter
 * cannot notice that by itself.
 *
 * <p>It reads lines from saelab: "PID FOLDER" for an interpreter that has started, and "PID" for
 * one that is closed. The system closes that pipe when saelab ends.
 */
final class Watchdog {
  private static @Nullable Process watchdog;

  /** The lines of the interpreters that are open, by their ids. */
  private static final Map<Long, String> OPEN = new HashMap<>();

  private Watchdog() {}

  static synchronized void watch(Process interpreter, Path folder) throws IOException {
    String line = interpreter.pid() + " " + folder;
    OPEN.put(interpreter.pid(), line);
    if (watchdog == null || !watchdog.isAlive()) {
      watchdog = start();
      line = String.join("\n", OPEN.values());
    }
    tell(watchdog, line);
  }

  /** Ends an interpreter and all that it started, and deletes its folder. */
  static void end(Process interpreter, Path folder) {
    kill(interpreter.pid(), Optional.of(interpreter.toHandle()));
    interpreter.destroyForcibly().onExit().join();
    Folders.delete(folder);
    forget(interpreter.pid());
  }

  /** Stops watching a process. The watchdog ends with the last one, or if its pipe is broken. */
  private static synchronized void forget(long pid) {
    OPEN.remove(pid);
    if (watchdog == null) {
      return;
    }
    try {
      tell(watchdog, String.valueOf(pid));
    } catch (IOException e) {
      watchdog.destroyForcibly();
    }
    if (OPEN.isEmpty()) {
      watchdog.destroyForcibly().onExit().join();
    }
  }

  private static void tell(Process watchdog, String line) throws IOException {
    watchdog.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    watchdog.getOutputStream().flush();
  }

  private static Process start() throws IOException {
    ProcessBuilder builder =
        ProgramFinder.SYSTEM.inOwnGroup(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx16m",
            "-Xint",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-cp",
            JavaSource.placeOf(Watchdog.class)
                + File.pathSeparator
                + JavaSource.placeOf(Folders.class),
            Watchdog.class.getName());
    // Options that are meant for saelab may conflict with these.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static void kill(long pid, Optional<ProcessHandle> process) {
    List<ProcessHandle> children = process.stream().flatMap(ProcessHandle::descendants).toList();
    if (ProgramFinder.SYSTEM.setsid().isPresent()) {
      try {
        new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + pid).start().onExit().join();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    process.ifPresent(ProcessHandle::destroyForcibly);
    children.forEach(ProcessHandle::destroyForcibly);
  }

  /** A handle includes the start time, so a later process with the same id is never killed. */
  private record Watched(Optional<ProcessHandle> process, Path folder) {}

  public static void main(String[] args) throws IOException {
    // Ctrl-C may reach this process too, which must outlast saelab.
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(done::join));
    Map<Long, Watched> open = new HashMap<>();
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] words = line.split(" ", 2);
        long pid = Long.parseLong(words[0]);
        if (words.length == 1) {
          open.remove(pid);
        } else {
          open.put(pid, new Watched(ProcessHandle.of(pid), Path.of(words[1])));
        }
      }
      open.forEach((pid, watched) -> kill(pid, watched.process()));
      open.values().forEach(watched -> Folders.delete(watched.folder()));
    } finally {
      done.complete(true);
    }
  }
}
