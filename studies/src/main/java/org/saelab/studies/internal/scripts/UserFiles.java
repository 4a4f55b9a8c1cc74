package org.saelab.studies.internal.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/** Loads users' files as methods. Closing it ends their processes and threads. */
public final class UserFiles implements AutoCloseable {
  private static final List<String> SCRIPTS = List.of(".r", ".py");
  private static final List<String> JAVA = List.of(".java", ".jar");

  private final double secondsPerCall;
  private final BooleanSupplier stopping;
  private final List<Runnable> closers = new ArrayList<>();

  /** Takes the time limit of one call, and a test of whether the user has asked to stop. */
  public UserFiles(double secondsPerCall, BooleanSupplier stopping) {
    this.secondsPerCall = secondsPerCall;
    this.stopping = stopping;
  }

  /** Tells whether a word is the name of a file of code, and not that of a method. */
  public static boolean isCode(String word) {
    return endsWithAny(word, SCRIPTS) || endsWithAny(word, JAVA);
  }

  /** Returns what identifies a file's code. */
  public static String digest(Path file) {
    return TableReader.identity(List.of(), List.of(file));
  }

  /** Loads a script, or a Java class that is a {@link TableEstimator} or a whole method. */
  public SmallAreaMethod method(String name, Path file) {
    if (endsWithAny(file.toString(), SCRIPTS)) {
      return Methods.of(name, estimator(file));
    }
    JavaCode code = java(file);
    return code.isWholeMethod() ? code.method(name) : Methods.of(name, code.estimator());
  }

  /** Loads a script, or a Java class that is a {@link TableEstimator}. */
  public TableEstimator estimator(Path file) {
    if (!endsWithAny(file.toString(), SCRIPTS)) {
      return java(file).estimator();
    }
    ScriptEstimator script = new ScriptEstimator(file, secondsPerCall, stopping);
    closers.add(script::close);
    return script;
  }

  private JavaCode java(Path file) {
    if (!endsWithAny(file.toString(), JAVA)) {
      throw new InputException(file + ": an estimator is a .R, .py, .java or .jar file.");
    }
    try {
      JavaCode code = new JavaCode(file, new TimedCalls(secondsPerCall, stopping));
      closers.add(code::close);
      return code;
    } catch (IOException e) {
      throw new InputException(file + " cannot be loaded: " + e.getMessage() + ".");
    }
  }

  private static boolean endsWithAny(String word, List<String> endings) {
    return endings.stream().anyMatch(word.toLowerCase(Locale.ROOT)::endsWith);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
