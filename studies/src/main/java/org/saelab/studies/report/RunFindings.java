package org.saelab.studies.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.Words;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.ScenarioResults;

/**
 * What a run found, in a few sentences: which estimator is the most accurate, how the others stand
 * against the baseline, and whose intervals cover. Each claim has passed a two-sided t test at 5%.
 */
final class RunFindings {
  private static final double NOMINAL_COVERAGE = 0.95;

  /** With fewer replicates a coverage's own error is too uncertain to judge it by. */
  private static final int LEAST_FOR_COVERAGE = 10;

  private static final String VARIES = "varies";
  private static final String PARTIAL = "partial";
  private static final String TOO_CLOSE = Contrast.TOO_CLOSE;

  /** Fewer missing intervals than this move a coverage by too little to withhold a verdict. */
  private static final double NEGLIGIBLE = 0.01;

  /**
   * An estimator's figure in one scenario, what it shows, and the share of rows that it leaves out.
   */
  private record Judged(String verdict, Figure figure, double leftOut) {}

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
    String always = results.size() == 1 ? "" : " in every scenario";
    Map<String, String> ofRatios = new LinkedHashMap<>();
    ofRatios.put(Contrast.BETTER, "It is beaten" + always + " by %s.");
    ofRatios.put(Contrast.WORSE, "It beats %s" + always + ".");
    ofRatios.put(Contrast.EQUIVALENT, "It is equivalent, " + Contrasts.WITHIN_MARGIN + ", to %s.");
    ofRatios.put(TOO_CLOSE, "The run cannot tell it from %s.");
    ofRatios.put(VARIES, "The verdict on %s depends on the scenario.");
    Map<String, String> ofCoverage = new LinkedHashMap<>();
    ofCoverage.put(TOO_CLOSE, "The run cannot tell the coverage of %s from 0.95.");
    ofCoverage.put("too rarely", "The intervals of %s cover too rarely" + always + ".");
    ofCoverage.put("too often", "The intervals of %s cover too often" + always + ".");
    ofCoverage.put(
        PARTIAL,
        "The coverage of %s cannot be judged, as it leaves out the rows that have no"
            + " estimate or no interval.");
    ofCoverage.put(VARIES, "The coverage of %s depends on the scenario.");
    String opening =
        "The baseline is %s, and each figure here is the %s of %s over the baseline's, on the rows that both have. "
            .formatted(
                baseline, Words.ofMeasure(focus.measure()), words.variable(focus.variable()));
    List<String> sentences = new ArrayList<>();
    byVerdict(this::againstBaseline, ofRatios).ifPresent(text -> sentences.add(opening + text));
    byVerdict(this::coverages, ofCoverage)
        .ifPresent(
            text ->
                sentences.add(
                    "A 95% interval should hold the truth in 0.95 of the samples. " + text));
    return sentences;
  }

  static String shown(Figure figure) {
    double size = Math.abs(figure.value());
    int decimals = Math.max(0, DisplayTable.Column.decimalsFor(size) - 1);
    if (figure.mcse() > 0) {
      // The error keeps one or two digits.
      int ofError = DisplayTable.Column.decimalsFor(figure.mcse());
      decimals = Math.max(0, Math.max(ofError - 3, Math.min(decimals, ofError - 2)));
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
        judged.put(
            label, new Judged(contrast.verdict(), contrast.ratio(), contrast.overlap().leftOut()));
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
        String verdict = Math.abs(t) > critical ? off : TOO_CLOSE;
        double given = 1;
        for (String lack : List.of(Measures.NO_ESTIMATE, Measures.NO_INTERVAL)) {
          given *= 1 - Omissions.share(scenario, focus.variable(), estimator, focus.group(), lack);
        }
        // Intervals that cover too rarely would do no better for the ones that are missing.
        if (!verdict.equals("too rarely") && 1 - given > NEGLIGIBLE) {
          verdict = PARTIAL;
        }
        judged.put(scenario.label(estimator), new Judged(verdict, coverage, 1 - given));
      }
    }
    return judged;
  }

  /** Returns a sentence for each verdict that some estimators have, given its form. */
  private Optional<String> byVerdict(
      Function<ScenarioResults, Map<String, Judged>> judge, Map<String, String> forms) {
    Map<String, List<Judged>> byEstimator = new LinkedHashMap<>();
    for (ScenarioResults scenario : results) {
      judge
          .apply(scenario)
          .forEach(
              (name, one) -> byEstimator.computeIfAbsent(name, k -> new ArrayList<>()).add(one));
    }
    Map<String, List<String>> byVerdict = new LinkedHashMap<>();
    for (Map.Entry<String, List<Judged>> estimator : byEstimator.entrySet()) {
      List<Judged> own = estimator.getValue();
      boolean isSteady =
          own.size() == results.size() && own.stream().map(Judged::verdict).distinct().count() == 1;
      byVerdict
          .computeIfAbsent(isSteady ? own.get(0).verdict() : VARIES, unseen -> new ArrayList<>())
          .add(estimator.getKey() + " (" + range(own) + ")");
    }
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, String> form : forms.entrySet()) {
      List<String> estimators = byVerdict.get(form.getKey());
      if (estimators != null) {
        sentences.add(form.getValue().replace("%s", Words.listed(estimators)));
      }
    }
    return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  private static String range(List<Judged> scenarios) {
    List<Figure> figures = new ArrayList<>(scenarios.stream().map(Judged::figure).toList());
    figures.sort(Comparator.comparingDouble(Figure::value));
    String lowest = shown(figures.get(0));
    String highest = shown(figures.get(figures.size() - 1));
    double leftOut = scenarios.stream().mapToDouble(Judged::leftOut).max().orElse(0);
    return (lowest.equals(highest) ? lowest : lowest + " to " + highest)
        + Omissions.aside(leftOut)
        + (leftOut > 0 && scenarios.size() > 1 ? " at most" : "");
  }
}
