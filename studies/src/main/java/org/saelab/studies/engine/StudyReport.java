package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Figure;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.ShellWords;

/** Puts a run's findings into the words and order of its report. */
final class StudyReport {
  private static final int MOST_SENTENCES = 9;

  private StudyReport() {}

  static Report of(
      Study study,
      RunPlan plan,
      List<ScenarioResults> results,
      Presentation presentation,
      List<String> preface) {
    Focus focus = results.get(0).experiment().focus();
    List<String> answer = new ArrayList<>(preface);
    answer.addAll(rankings(results, focus));
    answer.addAll(verdicts(results.stream().flatMap(one -> one.comparisons().stream()).toList()));
    List<String> checks = new ArrayList<>();
    for (String estimator : results.get(0).estimators()) {
      int failures =
          results.stream()
              .mapToInt(one -> Objects.requireNonNull(one.totals().get(estimator)).failureCount())
              .sum();
      if (failures > 0) {
        checks.add(
            "%s: %s of %s fits failed or did not converge; failures.csv lists them."
                .formatted(
                    estimator,
                    failures,
                    results.stream().mapToInt(ScenarioResults::replicates).sum()));
      }
    }
    checks.add(
        (checks.isEmpty() ? "No fit failed or missed the convergence rule. " : "")
            + "An MCMC fit needs an effective sample size of 400 and R-hat at most 1.05 for every"
            + " target. One that misses is still scored.");
    return new Report(
        study.name() + ": " + study.description(),
        answer,
        presentation.headline().stream().map(Report.Table::of).toList(),
        presentation.further().stream().map(Report.Table::of).toList(),
        presentation.charts(),
        checks,
        ShellWords.join(plan.command()));
  }

  /** Oracles are no candidates. Scenarios with the same answer are not repeated past a few. */
  private static List<String> rankings(List<ScenarioResults> results, Focus focus) {
    List<String> sentences = new ArrayList<>();
    for (ScenarioResults one : results.subList(0, Math.min(MOST_SENTENCES, results.size()))) {
      Function<String, Figure> figure =
          estimator -> one.figure(focus.variable(), estimator, focus.group(), focus.measure());
      List<String> ranked =
          one.estimators().stream()
              .filter(
                  name -> one.label(name).equals(name) && !Double.isNaN(figure.apply(name).value()))
              .sorted(Comparator.comparingDouble(name -> figure.apply(name).value()))
              .map(name -> name + " (" + shown(figure.apply(name)) + ")")
              .toList();
      if (!ranked.isEmpty()) {
        sentences.add(
            "%s: the lowest %s is that of %s%s."
                .formatted(
                    one.qualify("Over " + one.replicates() + " replicates", " of "),
                    Overview.title(focus),
                    ranked.get(0),
                    ranked.size() > 1 ? ", ahead of " + ranked.get(1) : ""));
      }
    }
    return sentences;
  }

  private static String shown(Figure figure) {
    int decimals = DisplayTable.Column.decimalsFor(figure.value());
    return Numbers.fixed(figure.value(), decimals)
        + (Double.isNaN(figure.mcse()) ? "" : " ± " + Numbers.fixed(figure.mcse(), decimals));
  }

  private static List<String> verdicts(List<Comparison> comparisons) {
    if (comparisons.isEmpty()) {
      return List.of();
    }
    ToIntFunction<Comparison.Verdict> count =
        verdict -> (int) comparisons.stream().filter(one -> one.verdict() == verdict).count();
    List<String> sentences =
        new ArrayList<>(
            List.of(
                "Published cells: %s agree, %s differ, %s cannot be compared."
                    .formatted(
                        count.applyAsInt(Comparison.Verdict.AGREES),
                        count.applyAsInt(Comparison.Verdict.DIFFERS),
                        count.applyAsInt(Comparison.Verdict.NOT_COMPARABLE))));
    comparisons.stream()
        .filter(one -> one.verdict() != Comparison.Verdict.AGREES)
        .collect(
            Collectors.groupingBy(
                one -> one.verdict() + ": " + one.reason(),
                LinkedHashMap::new,
                Collectors.counting()))
        .forEach(
            (reason, cells) ->
                sentences.add(cells + (cells == 1 ? " cell, " : " cells, ") + reason + "."));
    return sentences;
  }
}
