package org.saelab.studies.added;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.saelab.estimators.Estimates;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Question;
import org.saelab.studies.internal.Answers;
import org.saelab.studies.internal.scripts.UserFiles;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.TableEstimator;

/**
 * A run's added estimators, loaded. Closing them ends their processes.
 *
 * @deprecated a run loads the estimators that {@link RunRequest#addEstimator} names by itself, and
 *     {@link Methods#of} makes a method of one
 */
@Deprecated
public final class AddedEstimators implements AutoCloseable {
  private final Map<String, AreaEstimator> estimators = new LinkedHashMap<>();
  private final Map<String, String> hashes = new LinkedHashMap<>();
  private final UserFiles files;

  private AddedEstimators(UserFiles files) {
    this.files = files;
  }

  public static AddedEstimators load(RunRequest request, BooleanSupplier stopping) {
    AddedEstimators added =
        new AddedEstimators(
            new UserFiles(new UserFiles.Conditions(request.timeLimit(), stopping, warning -> {})));
    try {
      for (Map.Entry<String, Path> file : request.estimatorFiles().entrySet()) {
        UserFiles.Loaded<TableEstimator> loaded =
            added.files.estimator(file.getKey(), file.getValue());
        added.hashes.put(file.getKey(), loaded.digest());
        added.estimators.put(file.getKey(), loaded.code()::estimate);
      }
    } catch (RuntimeException e) {
      added.close();
      throw e;
    }
    added.estimators.putAll(request.estimatorObjects());
    request.estimatorObjects().keySet().forEach(name -> added.hashes.put(name, "given from Java"));
    return added;
  }

  public Map<String, AreaEstimator> estimators() {
    return estimators;
  }

  /** Returns what identifies each estimator's code. */
  public Map<String, String> hashes() {
    return hashes;
  }

  /** Returns a user's estimator as one of an experiment's own. */
  public static <D> Contender<D> contender(
      String name, AreaEstimator estimator, Experiment<D> experiment) {
    return Contender.of(
        name,
        (data, random) -> {
          List<Question> questions = experiment.questions(data);
          List<int[]> places = new ArrayList<>();
          List<Estimates> answers = new ArrayList<>();
          for (Question question : questions) {
            Estimates answer = estimator.estimate(question.areas(), question.sample(), random);
            places.add(question.rows());
            answers.add(
                Answers.checked(Answers.withUncertaintyOnly(answer), question.areas().rows()));
          }
          return experiment.complete(
              data, Estimates.gather(questions.get(0).total(), places, answers));
        });
  }

  @Override
  public void close() {
    files.close();
  }
}
