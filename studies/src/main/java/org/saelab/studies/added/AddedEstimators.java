package org.saelab.studies.added;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.Estimates;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Question;

/** A run's added estimators, loaded. Closing them ends their processes. */
public final class AddedEstimators implements AutoCloseable {
  private final Map<String, AreaEstimator> estimators = new LinkedHashMap<>();
  private final Map<String, String> hashes = new LinkedHashMap<>();
  private final List<Runnable> closers = new ArrayList<>();

  private AddedEstimators() {}

  public static AddedEstimators load(RunRequest request, BooleanSupplier stopping) {
    AddedEstimators added = new AddedEstimators();
    try {
      request
          .estimatorFiles()
          .forEach(
              (name, file) -> {
                added.hashes.put(name, TableReader.identity(List.of(), List.of(file)));
                added.estimators.put(name, added.open(file, request.timeLimit(), stopping));
              });
    } catch (RuntimeException e) {
      added.close();
      throw e;
    }
    added.estimators.putAll(request.estimatorObjects());
    request.estimatorObjects().keySet().forEach(name -> added.hashes.put(name, "given from Java"));
    return added;
  }

  private AreaEstimator open(Path file, double limit, BooleanSupplier stopping) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".r") || name.endsWith(".py")) {
      ScriptEstimator script = new ScriptEstimator(file, limit, stopping);
      closers.add(script::close);
      return script;
    }
    if (!name.endsWith(".java") && !name.endsWith(".jar")) {
      throw new InputException(file + ": an estimator is a .R, .py, .java or .jar file.");
    }
    try {
      JavaEstimator compiled = new JavaEstimator(file, limit, stopping);
      closers.add(compiled::close);
      return compiled;
    } catch (IOException e) {
      throw new InputException(file + " cannot be loaded: " + e.getMessage() + ".");
    }
  }

  public Map<String, AreaEstimator> estimators() {
    return estimators;
  }

  /** Returns what identifies each estimator's code. */
  public Map<String, String> hashes() {
    return hashes;
  }

  /**
   * Returns a user's estimator as one of an experiment's own. An sd without an interval gives a
   * normal one.
   */
  public static <D> Contender<D> contender(
      String name, AreaEstimator estimator, Experiment<D> experiment) {
    return Contender.of(
        name,
        (data, random) -> {
          List<Question> questions = experiment.questions(data);
          List<Estimates> answers =
              questions.stream()
                  .map(
                      question ->
                          checked(
                              estimator.estimate(question.areas(), question.sample(), random),
                              question.areas().rows()))
                  .toList();
          return experiment.complete(
              data,
              Estimates.gather(
                  questions.get(0).total(),
                  questions.stream().map(Question::rows).toList(),
                  answers));
        });
  }

  private static Estimates checked(Estimates answer, int rows) {
    Map<String, double[]> columns = new LinkedHashMap<>(answer.columns());
    columns.keySet().retainAll(List.of(Estimates.SD, Estimates.LOWER, Estimates.UPPER));
    require(
        Stream.concat(Stream.of(answer.values()), columns.values().stream())
            .allMatch(column -> column.length == rows),
        "does not have a value for each of the " + rows + " areas");
    require(
        Arrays.stream(answer.values()).anyMatch(value -> !Double.isNaN(value)), "has no estimate");
    require(
        columns.containsKey(Estimates.LOWER) == columns.containsKey(Estimates.UPPER),
        "has only one of lower and upper");
    require(
        Arrays.stream(columns.getOrDefault(Estimates.SD, new double[0])).noneMatch(sd -> sd < 0),
        "has a negative sd");
    if (columns.containsKey(Estimates.LOWER)) {
      require(
          IntStream.range(0, rows)
              .noneMatch(
                  row -> answer.column(Estimates.LOWER)[row] > answer.column(Estimates.UPPER)[row]),
          "has lower above upper");
    } else if (columns.containsKey(Estimates.SD)) {
      columns.putAll(
          Estimates.normal(
                  answer.values(),
                  Arrays.stream(answer.column(Estimates.SD))
                      .map(sd -> sd > 0 ? sd * sd : Double.NaN)
                      .toArray())
              .columns());
    }
    return new Estimates(answer.values(), columns, answer.shortfall());
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("the answer " + fault);
    }
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
