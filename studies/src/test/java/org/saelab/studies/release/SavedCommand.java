package org.saelab.studies.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.saelab.studies.RunRequest;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.testing.Prerequisites;

/**
 * A command that the release ran, which can be asked again through the Java API.
 *
 * @param folder where its output is in the archive
 * @param words those after {@code saelab run} or {@code saelab estimate}
 */
record SavedCommand(Release release, String folder, List<String> words) {
  /** The study, study file or method. */
  String subject() {
    return words.get(0);
  }

  /** Copies its folder to a place of the test's own, and returns that place. */
  Path unpack(Path place) throws IOException {
    return release.unpack(folder, place);
  }

  /** Skips the test where the command's scripts cannot be run. */
  RunRequest run(Path out) {
    if (folder.endsWith("/scripts")) {
      Prerequisites.program("Rscript");
      Prerequisites.program("python3");
    }
    RunRequest request = RunRequest.of(subject()).out(out).report(false);
    for (Iterator<String> rest = words.listIterator(1); rest.hasNext(); ) {
      String option = rest.next();
      String value = rest.next();
      switch (option) {
        case "--replicates" -> request.replicates(Integer.parseInt(value));
        case "--seed" -> request.seed(Long.parseLong(value));
        case "--estimators" -> request.estimators(List.of(value.split(",")));
        case "--set" -> request.set(left(value), right(value));
        case "--separator" -> request.readOptions(ReadOptions.parse(null, value, null));
        case "--grid" -> request.grid(left(value), List.of(right(value).split(",")));
        case "--add-estimator" -> request.addEstimator(left(value), Path.of(right(value)));
        default -> throw new IllegalArgumentException("unknown option " + option);
      }
    }
    return request;
  }

  FitRequest fit(Path out) {
    FitRequest request = FitRequest.of(subject(), Path.of(words.get(1)), out).report(false);
    for (Iterator<String> rest = words.listIterator(2); rest.hasNext(); ) {
      String option = rest.next();
      String value = option.equals("--save-draws") ? "" : rest.next();
      switch (option) {
        case "--save-draws" -> request.saveDraws(true);
        case "--covariates" -> request.covariates(value);
        case "--covariance" -> request.covariance(Path.of(value));
        case "--neighbours" -> request.neighbours(Path.of(value));
        case "--population" -> request.population(Path.of(value));
        case "--indicators" -> request.indicators(List.of(value.split(",")));
        case "--column" -> request.column(left(value), right(value));
        case "--transform" -> request.transform(value);
        case "--priors" -> request.priors(value);
        case "--chains" -> request.chains(Integer.parseInt(value));
        case "--draws" -> request.draws(Integer.parseInt(value));
        case "--seed" -> request.seed(Long.parseLong(value));
        case "--set" -> request.set(left(value), right(value));
        default -> throw new IllegalArgumentException("unknown option " + option);
      }
    }
    return request;
  }

  private static String left(String assignment) {
    return assignment.substring(0, assignment.indexOf('='));
  }

  private static String right(String assignment) {
    return assignment.substring(assignment.indexOf('=') + 1);
  }

  @Override
  public String toString() {
    return release.label() + "/" + folder;
  }
}
