package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.studies.internal.publish.StudyWords;
import org.saelab.studies.internal.publish.Words;

/**
 * What a run found, in a few sentences: which estimator is the most accurate, how the others stand
 * against the baseline, and whose intervals cover. Each claim has passed a two-sided t test at 5%.
 */
final class RunFindings {
  private static final double NOMINAL_COVERAGE = 0.95;

  /** With fewer replicates a coverage's own error is too uncertain to judge it by. */
  private static final int LEAST_FOR_COVERAGE = 10;

  /** The order in which the verdicts are told. */
  private static final List<String> VERDICTS =
      List.of(
          "better",
          "worse",
          "too close to call",
          "too rarely",
          "too often",
          "as often as they should, within Monte Carlo error");

  /** An estimator's figure in one scenario, and what it shows. */
  private record Judged(String verdict, Figure figure) {}

  private final List<ScenarioResults> results;
  private final Focus focus;
  private final StudyWords words;

  RunFindings(List<ScenarioResults> results, Focus focus, StudyWords words) {
    this.results = results;
    this.focus = focus;
    this.words = words;
  }

  /** Returns the sentences on the baseline and on coverage. */
  List<String> sentences(String baseline) {
    List<String> sentences = new ArrayList<>();
    String subject = words.variable(focus.variable()) + inGroup(focus, words);
    clauses(this::againstBaseline)
        .ifPresent(
            clauses ->
                sentences.add(
                    "Against %s on the same samples, by the ratio of the %s of %s. %s"
                        .formatted(baseline, Words.ofMeasure(focus.measure()), subject, clauses)));
    clauses(this::coverages)
        .ifPresent(
            clauses ->
                sentences.add("How often the 95% intervals hold the truth there. " + clauses));
    return sentences;
  }

  /** Returns the words for the domains on which a study ranks its estimators. */
  static String inGroup(Focus focus, StudyWords words) {
    return " in " + words.group(focus.group()) + " domains";
  }

  static String shown(Figure figure) {
    double size = Math.abs(figure.value());
    int decimals = DisplayTable.Column.decimalsFor(size);
    if (figure.mcse() > 0) {
      decimals = Math.max(0, Math.min(decimals, DisplayTable.Column.decimalsFor(figure.mcse()) - 2));
    }
    return Words.withError(figure.value(), figure.mcse(), decimals);
  }

  private Map<String, Judged> againstBaseline(ScenarioResults scenario) {
    Map<String, Judged> judged = new LinkedHashMap<>();
    for (Contrasts.Line line : scenario.contrasts()) {
      Summary.Key key = line.key();
      Contrast contrast = line.contrast();
      if (focus.equals(new Focus(key.variable(), key.group(), key.measure()))
          && Double.isFinite(contrast.ratio().value() + contrast.ratio().mcse())) {
        String label = scenario.label(key.estimator());
        judged.put(label, new Judged(contrast.verdict(), contrast.ratio()));
      }
    }
    return judged;
  }

  private Map<String, Judged> coverages(ScenarioResults scenario) {
    Map<String, Judged> judged = new LinkedHashMap<>();
    for (String estimator : scenario.estimators()) {
      Figure coverage = scenario.figure(focus.variable(), estimator, focus.group(), "coverage");
      if (coverage.replicates() >= LEAST_FOR_COVERAGE && coverage.mcse() > 0) {
        double t = (coverage.value() - NOMINAL_COVERAGE) / coverage.mcse();
        double critical =
            TDistribution.of(coverage.replicates() - 1).inverseCumulativeProbability(0.975);
        String off = t < 0 ? "too rarely" : "too often";
        String verdict = Math.abs(t) > critical ? off : VERDICTS.get(VERDICTS.size() - 1);
        judged.put(scenario.label(estimator), new Judged(verdict, coverage));
      }
    }
    return judged;
  }

  /** Lists the estimators under their verdicts, with those that vary between scenarios last. */
  private Optional<String> clauses(Function<ScenarioResults, Map<String, Judged>> judge) {
    Map<String, List<Judged>> byEstimator = new LinkedHashMap<>();
    for (ScenarioResults scenario : results) {
      judge
          .apply(scenario)
          .forEach((name, one) -> byEstimator.computeIfAbsent(name, k -> new ArrayList<>()).add(one));
    }
    Map<String, List<String>> byVerdict = new LinkedHashMap<>();
    String everywhere = results.size() == 1 ? "" : ", in every scenario";
    VERDICTS.forEach(verdict -> byVerdict.put(verdict + everywhere, new ArrayList<>()));
    for (Map.Entry<String, List<Judged>> estimator : byEstimator.entrySet()) {
      List<Judged> own = estimator.getValue();
      boolean isSteady =
          own.size() == results.size() && own.stream().map(Judged::verdict).distinct().count() == 1;
      byVerdict
          .computeIfAbsent(
              isSteady ? own.get(0).verdict() + everywhere : "depending on the scenario",
              unseen -> new ArrayList<>())
          .add(estimator.getKey() + " (" + range(own) + ")");
    }
    List<String> clauses = new ArrayList<>();
    for (Map.Entry<String, List<String>> verdict : byVerdict.entrySet()) {
      if (!verdict.getValue().isEmpty()) {
        clauses.add(Words.capitalised(verdict.getKey()) + ": " + Words.listed(verdict.getValue()) + ".");
      }
    }
    return clauses.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", clauses));
  }

  private static String range(List<Judged> scenarios) {
    List<Figure> figures = new ArrayList<>(scenarios.stream().map(Judged::figure).toList());
    figures.sort(Comparator.comparingDouble(Figure::value));
    String lowest = shown(figures.get(0));
    return figures.size() == 1 ? lowest : lowest + " to " + shown(figures.get(figures.size() - 1));
  }

  static String over(int replicates) {
    return "Over " + Numbers.fixed(replicates, 0) + (replicates == 1 ? " replicate" : " replicates");
  }
}
