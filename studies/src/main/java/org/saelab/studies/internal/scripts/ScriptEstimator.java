package org.saelab.studies.internal.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.TableEstimator;

/**
 * An R or Python script. Each thread that calls it gets an interpreter, which stays alive between
 * calls.
 */
final class ScriptEstimator implements TableEstimator, AutoCloseable {
  private final Path script;
  private final double limit;
  private final BooleanSupplier stopping;
  private final Queue<Interpreter> idle = new ConcurrentLinkedQueue<>();
  private final Set<Interpreter> all = ConcurrentHashMap.newKeySet();

  /** Loads the script once, so that one that cannot load is refused before the run. */
  ScriptEstimator(Path script, double limit, BooleanSupplier stopping) {
    this.script = script;
    this.limit = limit;
    this.stopping = stopping;
    try {
      idle.add(start());
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | IllegalStateException e) {
      throw new InputException(script + " cannot be loaded: " + e.getMessage() + ".");
    }
  }

  private Interpreter start() throws IOException {
    Interpreter interpreter = new Interpreter(script, limit, stopping);
    try {
      interpreter.awaitLoading();
    } catch (RuntimeException e) {
      interpreter.close();
      throw e;
    }
    all.add(interpreter);
    return interpreter;
  }

  /**
   * A fault of the machine, such as a full disk, stops the run and is not held against the script.
   */
  @Override
  public Estimates estimate(
      Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
    Interpreter interpreter = idle.poll();
    try {
      interpreter = interpreter != null && interpreter.isAlive() ? interpreter : start();
      return interpreter.call(areas, sample, random.nextInt(Integer.MAX_VALUE));
    } catch (IOException e) {
      throw new CancellationException(
          "cannot exchange tables with "
              + script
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

  @Override
  public void close() {
    all.forEach(Interpreter::close);
  }
}
