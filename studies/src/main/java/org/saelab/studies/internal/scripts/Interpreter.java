package org.saelab.studies.internal.scripts;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.saelab.estimators.Estimates;
import org.saelab.results.folder.Folders;
import org.saelab.results.table.Sheet;

/** One R or Python process that has loaded a user's script. One thread uses it at a time. */
final class Interpreter implements AutoCloseable {
  private static final String ENDED = "ended";
  private static final int LONGEST_LINE = 2000;
  private static final double LEAST_LOADING_SECONDS = 60;

  private final String mark = UUID.randomUUID().toString();
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Path folder;
  private final Process process;
  private final double limit;
  private final BooleanSupplier stopping;
  private volatile String lastPrinted = "";
  private boolean wantsSample;

  /** Starts the process; {@link #awaitLoading} comes next. */
  Interpreter(Path script, double limit, BooleanSupplier stopping) throws IOException {
    this.limit = limit;
    this.stopping = stopping;
    boolean python = script.toString().toLowerCase(Locale.ROOT).endsWith(".py");
    String server = python ? "serve.py" : "serve.R";
    folder = Folders.temporary();
    try (InputStream in = Objects.requireNonNull(Interpreter.class.getResourceAsStream(server))) {
      Files.copy(in, folder.resolve(server));
    }
    String program =
        Objects.requireNonNullElse(
            System.getenv(python ? "SAELAB_PYTHON" : "SAELAB_RSCRIPT"),
            python ? "python3" : "Rscript");
    ProcessBuilder builder =
        new ProcessBuilder(
                program,
                folder.resolve(server).toString(),
                script.toAbsolutePath().toString(),
                folder.toString(),
                mark,
                String.valueOf(Math.max(limit, LEAST_LOADING_SECONDS)))
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "PYTHONHASHSEED",
                "0",
                "PYTHONDONTWRITEBYTECODE",
                "1",
                "PYTHONIOENCODING",
                "utf-8",
                "TMPDIR",
                folder.toString()));
    try {
      process = builder.start();
    } catch (IOException e) {
      Folders.delete(folder);
      throw new IOException(
          program
              + " was not found; install it, or name it in "
              + (python ? "SAELAB_PYTHON" : "SAELAB_RSCRIPT"),
          e);
    }
    Thread listener = new Thread(this::listen, "saelab-script");
    listener.setDaemon(true);
    listener.start();
  }

  /** Waits for the script to load, and learns whether it ever looks at the sample. */
  void awaitLoading() {
    wantsSample = await(Math.max(limit, LEAST_LOADING_SECONDS)).equals("sample");
  }

  Estimates call(Sheet areas, Supplier<Optional<Sheet>> sample, int seed) throws IOException {
    ByteArrayOutputStream question = new ByteArrayOutputStream();
    Exchange.write(Optional.of(areas), question);
    Exchange.write(wantsSample ? sample.get() : Optional.empty(), question);
    // Truncating a file makes some file systems flush it, which costs milliseconds.
    Files.deleteIfExists(folder.resolve("question"));
    Files.deleteIfExists(folder.resolve("answer"));
    Files.write(folder.resolve("question"), question.toByteArray());
    lastPrinted = "";
    process.getOutputStream().write((seed + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    await(limit);
    return Exchange.read(Files.readAllBytes(folder.resolve("answer")), areas);
  }

  boolean isAlive() {
    return process.isAlive();
  }

  private String await(double seconds) {
    try {
      String reply =
          Waiting.poll(wait -> replies.poll(wait, TimeUnit.MILLISECONDS), seconds, stopping);
      if (reply == null || reply.equals(ENDED)) {
        // Ctrl-C reaches the script too, and its death must not be saved as a failure.
        Thread.sleep(100);
        Waiting.stopIfAsked(stopping);
        String cause =
            reply == null
                ? Waiting.overdue(seconds)
                : "the script's process ended"
                    + (process.isAlive() ? "" : " with status " + process.exitValue());
        close();
        throw new IllegalStateException(
            cause + (lastPrinted.isEmpty() ? "" : "; it last printed: " + lastPrinted));
      }
      if (reply.startsWith("error ")) {
        throw new IllegalStateException(reply.substring("error ".length()));
      }
      return reply;
    } catch (InterruptedException | ExecutionException e) {
      throw Waiting.interrupted();
    }
  }

  /** Drains all that the script prints, and passes on only the marked lines. */
  private void listen() {
    StringBuilder line = new StringBuilder();
    try (Reader in =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          String text = line.toString().strip();
          line.setLength(0);
          if (text.startsWith(mark)) {
            replies.add(text.substring(mark.length() + 1));
          } else if (!text.isEmpty()) {
            lastPrinted = text;
          }
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) next);
        }
      }
    } catch (IOException e) {
      lastPrinted = "";
    }
    replies.add(ENDED);
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    Folders.delete(folder);
  }
}
