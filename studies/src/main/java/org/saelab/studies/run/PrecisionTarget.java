package org.saelab.studies.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;

/**
 * A Monte Carlo error that some figures of summary.csv must come down to.
 *
 * @param names words that a figure's key must all contain; without a measure or group, the study's
 *     headline ones
 */
record PrecisionTarget(List<String> names, double mcse) {
  private static final int FIRST_REPLICATES = 40;

  /** Reads VALUE, or NAME:NAME...=VALUE. */
  static PrecisionTarget parse(String text) {
    int split = text.lastIndexOf('=');
    String number = text.substring(split + 1).strip();
    if (!number.matches("\\d*\\.?\\d+([eE][-+]?\\d{1,3})?") || !(Double.parseDouble(number) > 0)) {
      throw new InputException(
          "--target-mcse takes a positive number, with any of a scenario, variable, estimator,"
              + " group and measure before it, as in mine:rmse=0.01; not '"
              + text
              + "'.");
    }
    return new PrecisionTarget(
        split < 0 ? List.of() : List.of(text.substring(0, split).split(":", -1)),
        Double.parseDouble(number));
  }

  /**
   * Runs and extends a study until the target is met, or the request's replicates, which are the
   * limit, are spent.
   */
  RunResult reach(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    int most = Objects.requireNonNullElse(request.replicates(), 100 * study.defaultReplicates());
    int held =
        RunFolder.inspect(Objects.requireNonNull(request.out()))
            .map(Manifest::completedReplicates)
            .orElse(0);
    int replicates =
        Math.min(most, Math.max(held, Math.min(FIRST_REPLICATES, study.defaultReplicates())));
    while (true) {
      StudyRequest step = Options.with(request, "replicates", replicates);
      RunResult result =
          RunJob.runOnce(study, Options.with(step, "no_report", true), attached, listener);
      double worst = worst(result);
      if (worst <= mcse || replicates >= most) {
        if (worst > mcse) {
          listener.warn(
              "the MCSE is still "
                  + Numbers.full(worst)
                  + " at the limit of "
                  + most
                  + " replicates, which --replicates raises.");
        }
        return RunJob.runOnce(study, step, attached, Listener.SILENT);
      }
      replicates =
          (int)
              Math.min(most, Math.ceil(replicates * Math.min(10, 1.1 * Math.pow(worst / mcse, 2))));
    }
  }

  /** Returns the largest error among the figures that the target names. */
  private double worst(RunResult result) {
    Set<String> known = new TreeSet<>();
    double worst = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Summary.Key, Figure> entry : result.summary().figures().entrySet()) {
      Summary.Key key = entry.getKey();
      Figure figure = entry.getValue();
      List<String> words =
          List.of(key.scenario(), key.variable(), key.estimator(), key.group(), key.measure());
      known.addAll(words);
      if (words.containsAll(names)
          && isNamedOrHeadline(key, result.focus())
          && !Double.isNaN(figure.value())) {
        worst =
            Math.max(worst, Double.isNaN(figure.mcse()) ? Double.POSITIVE_INFINITY : figure.mcse());
      }
    }
    for (String name : names) {
      if (!known.contains(name)) {
        throw InputException.unknown("part of --target-mcse", name, known);
      }
    }
    if (worst < 0) {
      throw new InputException("--target-mcse matches no figure of summary.csv.");
    }
    return worst;
  }

  private boolean isNamedOrHeadline(Summary.Key key, Focus focus) {
    BiPredicate<String, String> counts =
        (part, headline) -> names.contains(part) || part.equals(headline);
    return counts.test(key.measure(), focus.measure())
        && counts.test(key.group(), focus.group())
        && counts.test(key.variable(), focus.variable());
  }
}
