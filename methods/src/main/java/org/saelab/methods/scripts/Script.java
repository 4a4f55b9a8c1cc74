package org.saelab.methods.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.saelab.population.InputException;

/** An R or Python script. Each thread that calls it gets an interpreter, which stays alive. */
final class Script implements AutoCloseable {
  private final Path file;
  private final ScriptRole role;
  private final UserFiles.Conditions conditions;
  private final Consumer<String> log;
  private final ScriptFiles files;
  private final ScriptRecord record;
  private final AtomicBoolean isRepeatChecked = new AtomicBoolean();
  private final Queue<Interpreter> idle = new ConcurrentLinkedQueue<>();
  private final Set<Interpreter> all = ConcurrentHashMap.newKeySet();
  private final Map<String, String> versions = new ConcurrentHashMap<>();
  private volatile Set<String> argumentNames = Set.of();

  /** Loads the script once, so that one that cannot load is refused before the run. */
  Script(
      Path file,
      ScriptRole role,
      UserFiles.Conditions conditions,
      Consumer<String> log,
      ScriptRecord record) {
    this.record = record;
    this.file = file;
    this.role = role;
    this.conditions = conditions;
    this.log = log;
    files = new ScriptFiles(file, conditions.currentFolder(), record);
    try {
      idle.add(start());
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | IllegalStateException e) {
      throw new InputException(file + " cannot be loaded: " + e.getMessage() + ".");
    }
    files.finishLoading();
  }

  /** The first call that succeeds is made twice, to learn whether the seed decides the answer. */
  Map<String, Column> call(ScriptArguments arguments) {
    Map<String, Column> answer = call(arguments, true);
    if (!isRepeatChecked.getAndSet(true) && !repeats(arguments, answer)) {
      record.noteUnrepeatable(files.loadedDigest());
      warning().ifPresent(conditions.warnings());
    }
    return answer;
  }

  /** Returns what a report must say of a script that does not repeat its answers. */
  Optional<String> warning() {
    return record.isUnrepeatable(files.loadedDigest())
        ? Optional.of(
            file.getFileName()
                + " gave two different answers to the same call, so another run will not give the"
                + " same figures. It keeps state between calls, or draws random numbers that saelab"
                + " cannot seed; seed those from its argument seed.")
        : Optional.empty();
  }

  private boolean repeats(ScriptArguments arguments, Map<String, Column> answer) {
    try {
      return Arrays.equals(usedBytes(answer), usedBytes(call(arguments, false)));
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalStateException e) {
      return false;
    }
  }

  /** Encodes an answer for comparison, without unused columns such as a timing. */
  private byte[] usedBytes(Map<String, Column> answer) {
    Map<String, Column> used = new TreeMap<>(answer);
    used.keySet().removeIf(name -> role == ScriptRole.ESTIMATOR && !ScriptAnswer.isUsed(name));
    ScriptMessage bytes = new ScriptMessage();
    bytes.columns(used);
    return bytes.finish();
  }

  /**
   * An I/O error, such as a full disk, stops the run. It does not count as the script's failure.
   */
  private Map<String, Column> call(ScriptArguments arguments, boolean logged) {
    files.noteCall();
    Interpreter interpreter = idle.poll();
    try {
      interpreter = interpreter != null && interpreter.isAlive() ? interpreter : restart();
      return interpreter.call(arguments, logged);
    } catch (IOException e) {
      throw new CancellationException(
          "cannot exchange tables with " + file + ": " + e.getMessage() + ".");
    } finally {

      if (interpreter != null && interpreter.isAlive()) {
        idle.add(interpreter);
      } else if (interpreter != null) {
        all.remove(interpreter);
        interpreter.close();
      }
    }
  }

  Set<String> arguments() {
    return argumentNames;
  }

  /** The versions of the language and of the packages loaded so far, to which interpreters add. */
  Map<String, String> versions() {
    return versions;
  }

  ScriptFiles files() {
    return files;
  }

  Path file() {
    return file;
  }

  Path workingFolder() {
    return files.workingFolder();
  }

  ScriptRole role() {
    return role;
  }

  boolean isPython() {
    return ScriptFiles.isPython(file);
  }

  TimeLimit limit() {
    return conditions.timeLimit();
  }

  void print(String line) {
    log.accept(line);
  }

  /** Starts another interpreter, unless the script has been edited since the first loaded it. */
  private Interpreter restart() throws IOException {
    if (files.haveChanged()) {
      throw new CancellationException(
          file + " was edited during the run. Give the same command again.");
    }
    return start();
  }

  private Interpreter start() throws IOException {
    Interpreter interpreter = new Interpreter(this);
    try {
      argumentNames = interpreter.awaitLoading();
    } catch (IOException | RuntimeException e) {
      interpreter.close();
      throw e;
    }
    all.add(interpreter);
    return interpreter;
  }

  @Override
  public void close() {
    all.forEach(Interpreter::close);
  }
}
