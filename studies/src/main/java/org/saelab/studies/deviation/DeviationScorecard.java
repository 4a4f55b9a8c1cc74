package org.saelab.studies.deviation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.table.Numbers;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Published;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Scorecard;
import org.saelab.studies.internal.FitStatistics;
import org.saelab.studies.internal.measures.ScreeningScores;
import org.saelab.studies.settings.Settings;

/** Scores the domains by their deviation μ, and judges the cells of the paper's Tables 3 to 8. */
final class DeviationScorecard implements Scorecard {
  private static final int KEPT_ESTIMATES = 1000;

  private final Settings settings;
  private final Optional<String> obstacle;
  private final Layout layout;

  /** Takes each domain's name and μ, and why the paper's figures cannot be compared, if so. */
  DeviationScorecard(
      List<String> names, double[] shifts, Settings settings, Optional<String> obstacle) {
    this.settings = settings;
    this.obstacle = obstacle;
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    for (double shift : shifts) {
      groups.putIfAbsent("mu-" + Numbers.full(shift), d -> shifts[d] == shift);
    }
    groups.put("all", d -> true);
    layout = Layout.of(names.stream().map(name -> new Layout.Cell("y", name)).toList(), groups);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Focus focus() {
    return new Focus("y", "all", "mse");
  }

  @Override
  public List<Measure> measures() {
    List<Measure> own = ScreeningScores.measures();
    own.add(Measure.meanOf(FitStatistics.ZERO_MODEL_VARIANCE, FitStatistics.ZERO_MODEL_VARIANCE));
    return Measures.commonAnd(own);
  }

  @Override
  public int keptReplicates() {
    return Math.max(1, KEPT_ESTIMATES / layout.cells().size());
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    String paper =
        "b%s-lambda%s"
            .formatted(
                settings.text(DeviationStudy.B.key()), settings.text(DeviationStudy.LAMBDA.key()));
    return Published.compare(
        Published.cells("deviation", paper, results.scenario().name()),
        results,
        obstacle,
        this::knownCause);
  }

  private Optional<String> knownCause(PublishedCell cell) {
    String approximate =
        "the paper fitted by variational Bayes, and these figures are from the exact posterior";
    String collapse =
        "the paper's collapse of FHS on the deviating domains does not appear under the exact"
            + " posterior";
    String longer = "at b = 1.5 the paper's FH and FH-V intervals are longer than the exact ones";
    return switch (cell.key().estimator()) {
      case "direct" -> Optional.empty();
      case "fhs" -> Optional.of(cell.key().group().equals("mu-0") ? approximate : collapse);
      case "fhsc" -> Optional.of(approximate);
      default -> Optional.of(settings.get(DeviationStudy.B) > 1 ? longer : approximate);
    };
  }
}
