package org.saelab.studies;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.saelab.population.InputException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.results.table.Numbers;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Study;

/**
 * A Monte Carlo error that some figures of summary.csv must come down to.
 *
 * @param names words that a figure's key must all contain; without a measure or group, the study's
 *     headline ones
 */
public record PrecisionTarget(List<String> names, double mcse) {
  private static final int FIRST_REPLICATES = 40;

  /** Reads VALUE, or NAME:NAME...=VALUE. */
  public static PrecisionTarget parse(String text) {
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
  RunResult reach(Study study, RunRequest request, RunListener listener) {
    int most = request.replicates().orElse(100 * study.defaultReplicates());
    int held =
        RunFolder.inspect(request.folder(study.name()))
            .map(Manifest::completedReplicates)
            .orElse(0);
    int replicates =
        Math.min(most, Math.max(held, Math.min(FIRST_REPLICATES, study.defaultReplicates())));
    while (true) {
      RunResult result =
          Engine.run(study, request.copy().replicates(replicates).report(false), listener);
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
        return Engine.run(study, request.copy().replicates(replicates), RunListener.SILENT);
      }
      replicates =
          (int)
              Math.min(most, Math.ceil(replicates * Math.min(10, 1.1 * Math.pow(worst / mcse, 2))));
    }
  }

  private double worst(RunResult result) {
    Map<Summary.Key, Figure> figures = result.summary().figures();
    Function<Summary.Key, List<String>> words =
        key -> List.of(key.scenario(), key.variable(), key.estimator(), key.group(), key.measure());
    Set<String> known =
        figures.keySet().stream()
            .flatMap(key -> words.apply(key).stream())
            .collect(Collectors.toCollection(TreeSet::new));
    names.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.unknown("part of --target-mcse", name, known);
            });
    BiFunction<Summary.Key, Function<Summary.Key, String>, Boolean> named =
        (key, part) -> names.contains(part.apply(key));
    Focus focus = result.focus();
    return figures.entrySet().stream()
        .filter(
            entry ->
                words.apply(entry.getKey()).containsAll(names)
                    && !Double.isNaN(entry.getValue().value()))
        .filter(
            entry ->
                named.apply(entry.getKey(), Summary.Key::measure)
                    || entry.getKey().measure().equals(focus.measure()))
        .filter(
            entry ->
                named.apply(entry.getKey(), Summary.Key::group)
                    || entry.getKey().group().equals(focus.group()))
        .filter(
            entry ->
                named.apply(entry.getKey(), Summary.Key::variable)
                    || entry.getKey().variable().equals(focus.variable()))
        .mapToDouble(
            entry ->
                Double.isNaN(entry.getValue().mcse())
                    ? Double.POSITIVE_INFINITY
                    : entry.getValue().mcse())
        .max()
        .orElseThrow(() -> new InputException("--target-mcse matches no figure of summary.csv."));
  }
}
