package org.saelab.methods.scripts;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Folders;
import org.saelab.results.table.Sheet;

/** One R or Python process that has loaded a user's script. One thread uses it at a time. */
final class Interpreter implements AutoCloseable {
  private static final String ENDED = "ended";
  private static final int LONGEST_LINE = 2000;
  private static final double LEAST_LOADING_SECONDS = 60;

  private final String mark = UUID.randomUUID().toString();
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Script script;
  private final Path folder;
  private final Process process;

  /** The last table of each argument, which the process still holds. */
  private final Map<String, Sheet> held = new HashMap<>();

  private final AtomicBoolean isClosed = new AtomicBoolean();
  private volatile boolean isLogged = true;
  private volatile String lastPrinted = "";
  private Set<String> taken = Set.of();

  /** Starts the process; {@link #awaitLoading} comes next. */
  Interpreter(Script script) throws IOException {
    this.script = script;
    String server = script.isPython() ? "serve.py" : "serve.R";
    String program = Launcher.HERE.interpreter(script.isPython());
    folder = Folders.temporary();
    try (InputStream in = Objects.requireNonNull(Interpreter.class.getResourceAsStream(server))) {
      Files.copy(in, folder.resolve(server));
    }
    // Names go through a file, as a command line would be spoilt by the locale.
    Files.write(
        folder.resolve("setup"),
        List.of(
            script.file().toAbsolutePath().toString(),
            script.workingFolder().toString(),
            mark,
            script.role().function,
            script.role().inOrder,
            script.role().byName));
    ProcessBuilder builder =
        Launcher.HERE
            .inOwnGroup(program, folder.resolve(server).toString(), folder.toString())
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "PYTHONHASHSEED",
                "0",
                "PYTHONDONTWRITEBYTECODE",
                "1",
                "PYTHONUTF8",
                "1",
                "TMPDIR",
                folder.toString()));
    try {
      process = builder.start();
    } catch (IOException e) {
      Folders.delete(folder);
      throw e;
    }
    try {
      Watchdog.watch(process, folder);
    } catch (IOException e) {
      Watchdog.end(process, folder);
      throw e;
    }
    Thread listener = new Thread(this::listen, "saelab-script");
    listener.setDaemon(true);
    listener.start();
  }

  /** Waits for the script to load, and returns the arguments that its function takes. */
  Set<String> awaitLoading() throws IOException {
    String reply = await(Math.max(script.limit(), LEAST_LOADING_SECONDS));
    drainOpened(script.files()::addReadInLoading);
    taken = Set.copyOf(List.of(reply.split("[ ,]", -1)));
    return taken;
  }

  /**
   * R can ask for a table when it first uses it. Python cannot, and gets all that its function
   * takes.
   */
  Map<String, Column> call(Arguments arguments, boolean logged) throws IOException {
    isLogged = logged;
    Exchange question = new Exchange();
    arguments.lists.forEach(
        (name, items) -> question.argument(name, Exchange.Form.LIST).columns(items));
    arguments.texts.forEach((name, text) -> question.argument(name, Exchange.Form.TEXT).text(text));
    for (Map.Entry<String, Supplier<Optional<Sheet>>> table : arguments.tables.entrySet()) {
      String name = table.getKey();
      if (taken.contains(name) && (script.isPython() || taken.contains("eager:" + name))) {
        addTable(question, name, table.getValue().get());
      } else if (taken.contains(name)) {
        question.argument(name, Exchange.Form.LAZY_TABLE);
      }
    }
    // Truncating a file makes some file systems flush it, which costs milliseconds.
    Files.deleteIfExists(folder.resolve("answer"));
    lastPrinted = "";
    send(question, arguments.seed);
    for (String reply = await(script.limit());
        reply.startsWith("need ");
        reply = await(script.limit())) {
      String name = reply.substring("need ".length());
      Exchange part = new Exchange();
      addTable(part, name, Objects.requireNonNull(arguments.tables.get(name)).get());
      send(part, arguments.seed);
    }
    drainOpened(script.files()::addRead);
    return Exchange.read(Files.readAllBytes(folder.resolve("answer")));
  }

  /**
   * Hands over the files that the script has opened since the last time, which it lists in a file.
   */
  private void drainOpened(Consumer<String> to) throws IOException {
    Path list = folder.resolve("opened");
    if (list.toFile().exists()) {
      new String(Files.readAllBytes(list), StandardCharsets.UTF_8).lines().forEach(to);
      Files.delete(list);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Views of a fixed population share its columns, so that it is sent once. */
  private void addTable(Exchange exchange, String name, Optional<Sheet> table) {
    if (table.isEmpty()) {
      exchange.argument(name, Exchange.Form.ABSENT);
    } else if (isSame(held.put(name, table.get()), table.get())) {
      exchange.argument(name, Exchange.Form.SAME_TABLE);
    } else {
      exchange.argument(name, Exchange.Form.TABLE).columns(Column.of(table.get()));
    }
  }

  private static boolean isSame(@Nullable Sheet last, Sheet next) {
    return last != null && last.rows() == next.rows() && last.columns().equals(next.columns());
  }

  private void send(Exchange question, int seed) throws IOException {
    Files.deleteIfExists(folder.resolve("question"));
    Files.write(folder.resolve("question"), question.finish());
    process.getOutputStream().write((seed + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  private String await(double seconds) throws IOException {
    try {
      String reply =
          Waiting.poll(
              wait -> replies.poll(wait, TimeUnit.MILLISECONDS), seconds, script.stopping());
      if (reply == null || reply.equals(ENDED)) {
        // Ctrl-C reaches the script too, and its death must not be saved as a failure.
        Thread.sleep(100);
        Waiting.stopIfAsked(script.stopping());
        String cause =
            reply == null
                ? Waiting.overdue(seconds)
                : "the script's process ended"
                    + (process.isAlive() ? "" : " with status " + process.exitValue());
        drainOpened(script.files()::addRead);
        close();
        throw new IllegalStateException(
            cause + (lastPrinted.isEmpty() ? "" : "; it last printed: " + lastPrinted));
      }
      if (reply.startsWith("error ")) {
        drainOpened(script.files()::addRead);
        throw new IllegalStateException(reply.substring("error ".length()));
      }
      return reply;
    } catch (InterruptedException | ExecutionException e) {
      throw Waiting.interrupted();
    }
  }

  /**
   * Drains all that the process prints. Marked lines are its replies, and the rest go to the log.
   */
  private void listen() {
    StringBuilder line = new StringBuilder();
    try (Reader in =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          take(line.toString().stripTrailing());
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) next);
        }
      }
    } catch (IOException e) {
      lastPrinted = "";
    }
    replies.add(ENDED);
  }

  private void take(String line) {
    if (line.startsWith(mark)) {
      replies.add(line.substring(mark.length() + 1));
    } else if (!line.isEmpty()) {
      lastPrinted = line.strip();
      if (isLogged) {
        script.print(line);
      }
    }
  }

  @Override
  public void close() {
    if (!isClosed.getAndSet(true)) {
      Watchdog.end(process, folder);
    }
  }
}
