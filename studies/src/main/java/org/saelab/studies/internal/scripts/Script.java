package org.saelab.studies.internal.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.saelab.population.InputException;

/** An R or Python script. Each thread that calls it gets an interpreter, which stays alive. */
final class Script implements AutoCloseable {
  private final Path file;
  private final Role role;
  private final UserFiles.Conditions conditions;
  private final Consumer<String> log;
  private final ScriptFiles files;
  private final Queue<Interpreter> idle = new ConcurrentLinkedQueue<>();
  private final Set<Interpreter> all = ConcurrentHashMap.newKeySet();
  private volatile Set<String> taken = Set.of();

  /** Loads the script once, so that one that cannot load is refused before the run. */
  Script(Path file, Role role, UserFiles.Conditions conditions, Consumer<String> log) {
    this.file = file;
    this.role = role;
    this.conditions = conditions;
    this.log = log;
    files = new ScriptFiles(file, conditions.currentFolder());
    try {
      idle.add(start());
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | IllegalStateException e) {
      throw new InputException(file + " cannot be loaded: " + e.getMessage() + ".");
    }
    files.freeze();
  }

  /**
   * A fault of the machine, such as a full disk, stops the run and is not held against the script.
   */
  Map<String, Column> call(Arguments arguments) {
    Interpreter interpreter = idle.poll();
    try {
      interpreter = interpreter != null && interpreter.isAlive() ? interpreter : restart();
      return interpreter.call(arguments);
    } catch (IOException e) {
      throw new CancellationException(
          "cannot exchange tables with "
              + file
              + ": "
              + e.getMessage()
              + ". Finished work is saved.");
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
    return taken;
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

  Role role() {
    return role;
  }

  boolean isPython() {
    return ScriptFiles.isPython(file);
  }

  double limit() {
    return conditions.secondsPerCall();
  }

  BooleanSupplier stopping() {
    return conditions.stopping();
  }

  void print(String line) {
    log.accept(line);
  }

  void noteRead(String path) {
    if (files.addRead(path)) {
      conditions
          .warnings()
          .accept(
              "%s reads %s only while it runs, so an edit of that file is not noticed, and it is not sent to a cluster. Read it at the top of the script."
                  .formatted(file, path));
    }
  }

  /** A later interpreter must not load an edit, whose answers would be pooled with the others. */
  private Interpreter restart() throws IOException {
    if (files.haveChanged()) {
      throw new CancellationException(
          file
              + " was edited during the run. Finished work is saved; give the same command again.");
    }
    return start();
  }

  private Interpreter start() throws IOException {
    Interpreter interpreter = new Interpreter(this);
    try {
      taken = interpreter.awaitLoading();
    } catch (RuntimeException e) {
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
