package org.saelab.studies.deviation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Published;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.ScreeningMeasures;
import org.saelab.studies.settings.Settings;

/** One pair of b and λ. All pairs share their random numbers. */
final class DeviationExperiment implements Experiment<AreaData> {
  static final String TRUE_VARIANCE = "true_variance";

  private final DeviationGenerator generator;
  private final Settings settings;
  private final Optional<String> obstacle;
  private final Layout layout;

  DeviationExperiment(DeviationGenerator generator, Settings settings, Optional<String> obstacle) {
    this.generator = generator;
    this.settings = settings;
    this.obstacle = obstacle;
    double[] shifts = generator.shifts();
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    Arrays.stream(shifts)
        .distinct()
        .forEach(shift -> groups.put("mu-" + Numbers.full(shift), d -> shifts[d] == shift));
    groups.put("all", d -> true);
    layout =
        Layout.of(
            IntStream.rangeClosed(1, shifts.length)
                .mapToObj(d -> new Layout.Cell("y", String.format(Locale.ROOT, "%03d", d)))
                .toList(),
            groups);
  }

  @Override
  public Focus focus() {
    return new Focus("y", "all", "mse");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public List<Measure> measures() {
    return Measures.commonAnd(
        Stream.concat(
                ScreeningMeasures.all().stream(),
                Stream.of(Measure.meanOf("zero_model_variance", "zero_model_variance")))
            .toList());
  }

  @Override
  public List<Contender<AreaData>> contenders() {
    return GaussianSettings.estimators(
            settings, settings.get(DeviationStudy.PRIORS).equals("scaled"), ChainPlan.STUDY)
        .entrySet()
        .stream()
        .map(
            entry ->
                Contender.<AreaData>of(
                    entry.getKey(),
                    (data, random) ->
                        ScreeningMeasures.flagged(entry.getValue().estimate(data, random))))
        .toList();
  }

  @Override
  public Replicate<AreaData> simulate(Streams streams) {
    DeviationGenerator.Domains domains =
        generator.generate(streams.shared("domains"), streams.shared("variances"));
    return new Replicate<>(
        AreaData.of(
            domains.estimates(),
            domains.variances(),
            DesignMatrix.of(domains.x().length, true, Map.of("x", domains.x()))),
        domains.truth(),
        Map.of(Outcome.BASELINE, domains.estimates(), TRUE_VARIANCE, domains.trueVariances()),
        null);
  }

  /** The sample size that the variances' gamma shape stands for is 2 × shape + 1. */
  @Override
  public List<Question> questions(AreaData data) {
    return Question.whole(
        new Sheet(data.rows())
            .text("domain", d -> layout.cells().get(d).domain())
            .number("estimate", data.estimates())
            .number("variance", data.variances())
            .number("n", d -> 2 * generator.varianceShape() + 1)
            .number("x", data.covariates().column(1)),
        Optional::empty);
  }

  @Override
  public int keptReplicates() {
    return Math.max(1, 1000 / layout.cells().size());
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    String paper =
        "b"
            + settings.text(DeviationStudy.B.key())
            + "-lambda"
            + settings.text(DeviationStudy.LAMBDA.key());
    return Published.compare(
        Published.cells("deviation", paper, results.scenario().name()),
        results,
        obstacle,
        this::knownCause);
  }

  private Optional<String> knownCause(PublishedCell cell) {
    String approximate =
        "the paper fitted by variational Bayes, and these figures are from the exact posterior";
    return switch (cell.key().estimator()) {
      case "direct" -> Optional.empty();
      case "fhs" ->
          Optional.of(
              cell.key().group().equals("mu-0")
                  ? approximate
                  : "the paper's collapse of FHS on the deviating domains does not appear under the"
                      + " exact posterior");
      case "fhsc" -> Optional.of(approximate);
      default ->
          Optional.of(
              generator.b() > 1
                  ? "at b = 1.5 the paper's FH and FH-V intervals are longer than the exact ones"
                  : approximate);
    };
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    return DeviationTables.of(results, "mu-" + settings.text(DeviationStudy.MU.key()));
  }
}
