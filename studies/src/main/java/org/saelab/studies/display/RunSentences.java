package org.saelab.studies.display;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.results.comparison.Comparison;
import org.saelab.studies.definition.ScenarioResults;

/** Puts a run's verdicts and failures into words. */
public final class RunSentences {
  private static final int MOST_REASONS = 3;

  private RunSentences() {}

  /** Counts the verdicts on published cells, and the reasons of those that do not agree. */
  public static List<String> verdicts(List<Comparison> comparisons) {
    if (comparisons.isEmpty()) {
      return List.of();
    }
    Map<String, Integer> reasons = new LinkedHashMap<>();
    for (Comparison one : comparisons) {
      if (one.verdict() != Comparison.Verdict.AGREES) {
        reasons.merge("has the verdict “" + one.verdict() + "”: " + one.reason(), 1, Integer::sum);
      }
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Published cells: "
            + Comparison.count(comparisons)
            + ". A verdict allows for the error of both runs. It takes ours from a long run where"
            + " that is larger than a short run's own ±, which misses rare errors.");
    List<Map.Entry<String, Integer>> commonest = new ArrayList<>(reasons.entrySet());
    commonest.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    for (Map.Entry<String, Integer> reason :
        commonest.subList(0, Math.min(MOST_REASONS, commonest.size()))) {
      int cells = reason.getValue();
      sentences.add(
          (cells == 1 ? "One cell " : "Each of " + cells + " cells ") + reason.getKey() + ".");
    }
    if (commonest.size() > MOST_REASONS) {
      sentences.add("comparison.csv has the verdict and the reason of every cell.");
    }
    return sentences;
  }

  /** Counts each estimator's failed fits. */
  public static List<String> failures(List<ScenarioResults> scenarios) {
    Map<String, Integer> failures = new LinkedHashMap<>();
    int replicates = 0;
    for (ScenarioResults one : scenarios) {
      replicates += one.replicates();
      one.totals()
          .forEach((name, total) -> failures.merge(name, total.failureCount(), Integer::sum));
    }
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, Integer> failed : failures.entrySet()) {
      if (failed.getValue() > 0) {
        sentences.add(
            "%s: %s of %s fits failed or did not converge; failures.csv lists them."
                .formatted(failed.getKey(), failed.getValue(), replicates));
      }
    }
    return sentences;
  }

  /** Returns the sentences on failed fits, and then the convergence rule. */
  public static List<String> checks(List<String> failures) {
    List<String> checks = new ArrayList<>(failures);
    checks.add(
        (checks.isEmpty() ? "No fit failed or missed the convergence rule. " : "")
            + "An MCMC fit needs an effective sample size of 400 and R-hat at most 1.05 for every"
            + " target. One that misses is still scored.");
    return checks;
  }
}
