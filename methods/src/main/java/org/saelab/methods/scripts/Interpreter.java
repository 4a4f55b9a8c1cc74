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

  private final String replyPrefix = UUID.randomUUID().toString();
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Script script;
  private final Path folder;
  private final Process process;

  /** The table last sent for each argument. The process keeps it, so it need not be sent again. */
  private final Map<String, Sheet> sentTables = new HashMap<>();

  private final AtomicBoolean isClosed = new AtomicBoolean();
  private volatile boolean isLogged = true;
  private volatile String lastPrinted = "";
  private Set<String> argumentNames = Set.of();

  /** Starts the process; {@link #awaitLoading} comes next. */
  Interpreter(Script script) throws IOException {
    this.script = script;
    String server = script.isPython() ? "serve.py" : "serve.R";
    String program = ProgramFinder.SYSTEM.interpreter(script.isPython());
    folder = Folders.temporary();
    try (InputStream in = Objects.requireNonNull(Interpreter.class.getResourceAsStream(server))) {
      Files.copy(in, folder.resolve(server));
    }
    // The names go in a file, as the locale could garble them on a command line.
    Files.write(
        folder.resolve("setup"),
        List.of(
            script.file().toAbsolutePath().toString(),
            script.workingFolder().toString(),
            replyPrefix,
            script.role().function,
            script.role().inOrder,
            script.role().byName));
    ProcessBuilder builder =
        ProgramFinder.SYSTEM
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
    double seconds = Math.max(script.limit().seconds(), LEAST_LOADING_SECONDS);
    String reply = await(new TimeLimit(seconds, script.limit().stopping()));
    reportOpenedFiles(script.files()::addReadInLoading);
    argumentNames = Set.copyOf(List.of(reply.split("[ ,]", -1)));
    return argumentNames;
  }

  /** Calls the script. R fetches each table on first use; Python gets all that it takes at once. */
  Map<String, Column> call(ScriptArguments arguments, boolean logged) throws IOException {
    isLogged = logged;
    ScriptMessage question = new ScriptMessage();
    arguments.lists.forEach(
        (name, items) -> question.argument(name, ScriptMessage.Form.LIST).columns(items));
    arguments.texts.forEach(
        (name, text) -> question.argument(name, ScriptMessage.Form.TEXT).text(text));
    for (Map.Entry<String, Supplier<Optional<Sheet>>> table : arguments.tables.entrySet()) {
      String name = table.getKey();
      if (argumentNames.contains(name)
          && (script.isPython() || argumentNames.contains("eager:" + name))) {
        addTable(question, name, table.getValue().get());
      } else if (argumentNames.contains(name)) {
        question.argument(name, ScriptMessage.Form.LAZY_TABLE);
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
      ScriptMessage part = new ScriptMessage();
      addTable(part, name, Objects.requireNonNull(arguments.tables.get(name)).get());
      send(part, arguments.seed);
    }
    reportOpenedFiles(script.files()::addRead);
    return ScriptMessage.read(Files.readAllBytes(folder.resolve("answer")));
  }

  /** Passes on the files that the script has opened since the last call, and notes its packages. */
  private void reportOpenedFiles(Consumer<String> to) throws IOException {
    Path list = folder.resolve("opened");
    if (list.toFile().exists()) {
      for (String line :
          new String(Files.readAllBytes(list), StandardCharsets.UTF_8).lines().toList()) {
        String[] parts = line.split("\t", -1);
        if (parts.length == 3 && parts[0].isEmpty()) {
          script.versions().put(parts[1], parts[2]);
        } else {
          to.accept(line);
        }
      }
      Files.delete(list);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Adds a table, unless the process has it already, as it has a population that never changes. */
  private void addTable(ScriptMessage message, String name, Optional<Sheet> table) {
    if (table.isEmpty()) {
      message.argument(name, ScriptMessage.Form.ABSENT);
    } else if (isSame(sentTables.put(name, table.get()), table.get())) {
      message.argument(name, ScriptMessage.Form.SAME_TABLE);
    } else {
      message.argument(name, ScriptMessage.Form.TABLE).columns(Column.of(table.get()));
    }
  }

  private static boolean isSame(@Nullable Sheet last, Sheet next) {
    return last != null && last.rows() == next.rows() && last.columns().equals(next.columns());
  }

  private void send(ScriptMessage question, int seed) throws IOException {
    Files.deleteIfExists(folder.resolve("question"));
    Files.write(folder.resolve("question"), question.finish());
    process.getOutputStream().write((seed + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  private String await(TimeLimit limit) throws IOException {
    try {
      String reply = limit.await(wait -> replies.poll(wait, TimeUnit.MILLISECONDS));
      if (reply == null || reply.equals(ENDED)) {
        // Ctrl-C reaches the script too, and its death must not be saved as a failure.
        Thread.sleep(100);
        limit.stopIfAsked();
        String cause =
            reply == null
                ? limit.timeoutMessage()
                : "the script's process ended"
                    + (process.isAlive() ? "" : " with status " + process.exitValue());
        reportOpenedFiles(script.files()::addRead);
        close();
        throw new IllegalStateException(
            cause + (lastPrinted.isEmpty() ? "" : "; it last printed: " + lastPrinted));
      }
      if (reply.startsWith("error ")) {
        reportOpenedFiles(script.files()::addRead);
        throw new IllegalStateException(reply.substring("error ".length()));
      }
      return reply;
    } catch (InterruptedException | ExecutionException e) {
      throw TimeLimit.interrupted();
    }
  }

  /** Reads the process's output. Lines with the reply prefix are replies; the rest are logged. */
  private void listen() {
    StringBuilder line = new StringBuilder();
    try (Reader in =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          handleLine(line.toString().stripTrailing());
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

  private void handleLine(String line) {
    if (line.startsWith(replyPrefix)) {
      replies.add(line.substring(replyPrefix.length() + 1));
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
