package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.saelab.core.text.Numbers;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.measures.ScreeningScores;
import org.saelab.studies.settings.Settings;

/** Scores the domains by their deviation μ, and judges the cells of the paper's Tables 3 to 8. */
final class DeviationScorecard {
  private static final int KEPT_ESTIMATES = 1000;

  private DeviationScorecard() {}

  /** Takes each domain's name and μ, and why the paper's figures cannot be compared, if so. */
  static Scorecard of(
      List<String> names, double[] shifts, Settings settings, Optional<String> obstacle) {

    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    for (double shift : shifts) {
      groups.putIfAbsent("mu-" + Numbers.full(shift), d -> shifts[d] == shift);
    }
    groups.put("all", d -> true);
    List<Layout.Cell> cells = names.stream().map(name -> new Layout.Cell("y", name)).toList();
    return new Scorecard(Layout.of(cells, groups), new Focus("y", "all", "mse"))
        .measuring(measures(shifts, settings))
        .keeping(Math.max(1, KEPT_ESTIMATES / names.size()))
        .comparing(results -> compare(results, settings, obstacle));
  }

  /**
   * The false discovery rates need a screening to be named or textbook=no, so that older folders
   * keep their sums.
   */
  private static List<Measure> measures(double[] shifts, Settings settings) {
    List<Measure> own = ScreeningScores.measures();
    own.add(Measure.meanOf(FitStatistics.ZERO_MODEL_VARIANCE, FitStatistics.ZERO_MODEL_VARIANCE));
    if (settings.find(GaussianSettings.SCREENING).isPresent() || !Textbook.isOn(settings)) {
      own.addAll(ScreeningScores.falseDiscoveryRates(domain -> shifts[domain] == 0));
    }
    return Measures.commonAnd(own);
  }

  private static List<Comparison> compare(
      ScenarioResults results, Settings settings, Optional<String> obstacle) {
    String paper =
        "b%s-lambda%s"
            .formatted(
                settings.text(DeviationStudy.B.key()), settings.text(DeviationStudy.LAMBDA.key()));
    List<Comparison> verdicts = new ArrayList<>();
    List<PublishedCell> cells = Published.cells("deviation", paper, results.scenario().name());
    for (Comparison one :
        Published.compare(cells, results, obstacle, DeviationScorecard::knownCause)) {
      boolean restsOnFlags = one.published().key().measure().contains("@");
      verdicts.add(
          restsOnFlags && GaussianSettings.leavesOneOut(settings)
              ? Comparison.notComparable(
                  one.published(), one.ours(), "the paper did not use screening=leave-one-out")
              : one);
    }
    return verdicts;
  }

  private static Optional<String> knownCause(PublishedCell cell) {
    return cell.key().estimator().equals("direct")
        ? Optional.empty()
        : Optional.of(
            "the paper fitted by variational Bayes, which may have stopped early, and this figure"
                + " is from the exact posterior");
  }
}
