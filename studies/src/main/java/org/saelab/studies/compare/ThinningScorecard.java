package org.saelab.studies.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.saelab.estimators.area.Thinning;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Overlap;
import org.saelab.results.measure.SharedRows;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;

/**
 * Scores the splits of one file. Its errors allow for the one data set that all the splits share.
 */
final class ThinningScorecard {
  static final Focus FOCUS = new Focus("estimate", "all", "mse");

  /** The splits whose estimates are kept, for the part of an error that the domains share. */
  private static final int KEPT_SPLITS = 20;

  private static final Term LOSS =
      Term.of(
          "thinned_error",
          List.of(ThinnedFile.NOISE),
          outcome ->
              row ->
                  outcome.isScored(row)
                      ? Math.pow(outcome.errors()[row], 2) - outcome.column(ThinnedFile.NOISE)[row]
                      : Double.NaN);

  private final ThinnedFile file;
  private final Layout layout;

  ThinningScorecard(ThinnedFile file) {
    this.file = file;
    layout =
        Layout.of(
            file.domains.stream().map(domain -> new Layout.Cell(FOCUS.variable(), domain)).toList(),
            Map.of(FOCUS.group(), cell -> true));
  }

  Scorecard scorecard() {
    Measure mse = Measure.pooled(FOCUS.measure(), Measure.RATIO, LOSS, Terms.COUNT);
    return new Scorecard(layout, FOCUS)
        .measuring(List.of(mse))
        .keeping(KEPT_SPLITS)
        .revising(this::reviseErrors);
  }

  private List<Contrasts.Line> reviseErrors(ScenarioResults results) {
    for (String method : results.estimators()) {
      Figure own = mse(results, method);
      Thinning.Errors errors = errors(results, method, total(results, method));
      if (!Double.isNaN(own.value())) {
        results
            .summary()
            .put(
                key(results, method),
                new Figure(
                    own.value(),
                    Math.max(own.mcse(), file.thinning.standardError(errors, 0, errors)),
                    own.replicates(),
                    own.failures()));
      }
    }
    List<Contrasts.Line> lines = new ArrayList<>();
    for (Contrasts.Line line : results.contrasts()) {
      lines.add(
          new Contrasts.Line(
              line.key(),
              line.baseline(),
              contrast(results, line.key().estimator(), line.baseline())));
    }
    return lines;
  }

  static Figure mse(ScenarioResults results, String method) {
    return results.summary().get(key(results, method));
  }

  private static Summary.Key key(ScenarioResults results, String method) {
    return new Summary.Key(
        results.scenario().name(), FOCUS.variable(), method, FOCUS.group(), FOCUS.measure());
  }

  /**
   * Sets one method against another, on the rows that both estimate. More splits would not settle
   * it.
   */
  Contrast contrast(ScenarioResults results, String method, String other) {
    SharedRows shared = results.shared();
    Map<String, Tally> totals = results.totals();
    Overlap overlap =
        shared.overlap(totals, method, other, layout.groups().get(0), FOCUS.measure());
    if (!(overlap.shared() > 0)) {
      return Contrast.notComparable(overlap);
    }
    Thinning.Errors first = errors(results, method, shared.total(totals, method, other));
    Thinning.Errors second = errors(results, other, shared.total(totals, other, method));
    double[] means = new double[2];
    double total = 0;
    int domains = 0;
    for (int d = 0; d < first.counts().length; d++) {
      if (first.counts()[d] > 0) {
        means[0] += first.sums()[d];
        means[1] += second.sums()[d];
        total += first.counts()[d];
        domains++;
      }
    }
    double difference = (means[0] - means[1]) / total;
    double error = file.thinning.standardError(first, 1, second);
    // An MSE's estimate can fall below zero, and then has no ratio.
    double ratio = means[0] > 0 && means[1] > 0 ? means[0] / means[1] : Double.NaN;
    double ratioError = file.thinning.standardError(first, ratio, second) * total / means[1];
    return new Contrast(
        new Figure(difference, error, 0, 0),
        new Figure(ratio, ratioError, 0, 0),
        new Figure(-difference, error, 0, 0),
        overlap,
        Contrast.MARGIN,
        domains);
  }

  /** Returns one method's estimated MSE less another's, on the rows that both have. */
  double difference(ScenarioResults results, String method, String other) {
    SharedRows shared = results.shared();
    Map<String, Tally> totals = results.totals();
    return (shared.total(totals, method, other).sumOfCells(LOSS)
            - shared.total(totals, other, method).sumOfCells(LOSS))
        / shared.overlap(totals, method, other, layout.groups().get(0), FOCUS.measure()).shared();
  }

  static Tally total(ScenarioResults results, String method) {
    return Objects.requireNonNull(results.totals().get(method));
  }

  private static Thinning.Errors errors(ScenarioResults results, String method, Tally sums) {
    Map<Integer, double[]> examples = new TreeMap<>();
    total(results, method).examples().stream()
        .filter(example -> example.replicate() <= KEPT_SPLITS)
        .forEach(
            example -> examples.put(example.replicate(), example.column(ScenarioResults.ESTIMATE)));
    return new Thinning.Errors(sums.sum(LOSS), sums.sum(Terms.COUNT), examples);
  }
}
