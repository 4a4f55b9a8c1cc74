package org.saelab.studies.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Published;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.CountSettings;
import org.saelab.studies.settings.Scenario;
import org.saelab.studies.settings.Settings;

/**
 * A new population and sample in each replicate. A domain counts towards one cell when it has a
 * direct estimate and towards another when it has none, as the paper's tables pool only the first.
 */
final class JoltsExperiment implements Experiment<OpeningsSurvey.Observed> {
  static final String VARIANCE = "variance";
  private static final String SIZE = "n";

  private final EmploymentGenerator generator;
  private final EmploymentFrame frame;
  private final OpeningsSurvey survey;
  private final Settings settings;
  private final Optional<String> obstacle;
  private final Layout layout;

  JoltsExperiment(
      EmploymentGenerator generator,
      OpeningsSurvey survey,
      Settings settings,
      Optional<String> obstacle) {
    this.generator = generator;
    this.frame = generator.frame();
    this.survey = survey;
    this.settings = settings;
    this.obstacle = obstacle;
    this.layout = layOut();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  private Layout layOut() {
    int domains = frame.domains();
    List<Layout.Cell> cells =
        IntStream.range(0, survey.areas() + domains)
            .mapToObj(
                i ->
                    new Layout.Cell(
                        "y",
                        i < survey.areas() ? name(i) : name(i - survey.areas()) + "-unsampled"))
            .toList();
    List<Layout.Group> groups = new ArrayList<>();
    BiConsumer<String, IntStream> add =
        (name, members) -> groups.add(new Layout.Group("y", name, members.toArray()));
    IntStream.range(0, frame.types())
        .forEach(
            type ->
                add.accept(
                    "type-" + (type + 1),
                    IntStream.range(0, domains).filter(d -> d % frame.types() == type)));
    add.accept("all", IntStream.range(0, domains));
    add.accept("unsampled", IntStream.range(survey.areas(), cells.size()));
    IntStream.range(0, frame.regions())
        .forEach(r -> add.accept(OpeningsSurvey.regionName(r), IntStream.of(domains + r)));
    add.accept("regions", IntStream.range(domains, survey.areas() - 1));
    add.accept("nation", IntStream.of(survey.areas() - 1));
    return new Layout(cells, groups);
  }

  private String name(int area) {
    return area < frame.domains()
        ? String.format(Locale.ROOT, "D%02d", area + 1)
        : area < survey.areas() - 1 ? OpeningsSurvey.regionName(area - frame.domains()) : "nation";
  }

  /**
   * The truth is new in each replicate, so the relative measures average each replicate's relative
   * error.
   */
  @Override
  public List<Measure> measures() {
    Function<Outcome, IntToDoubleFunction> relative =
        outcome ->
            row ->
                outcome.isScored(row) && outcome.truth()[row] != 0
                    ? outcome.errors()[row] / outcome.truth()[row]
                    : Double.NaN;
    Term count = Term.counting("count:relative", List.of(), relative);
    return Measures.commonAnd(
        List.of(
            Measure.averaged(
                "relative_bias", s -> s[0] / s[1], Term.of("relative", List.of(), relative), count),
            Measure.averaged(
                "rrmse",
                s -> Math.sqrt(s[0] / s[1]),
                Term.of(
                    "relative_squared",
                    List.of(),
                    relative.andThen(error -> row -> Math.pow(error.applyAsDouble(row), 2))),
                count),
            Measure.meanOf("units_per_sample", SIZE),
            Measure.pooled("share_sampled", s -> s[0] / s[1], Terms.COUNT, Terms.FITS),
            Measure.meanOf("mean_variance", VARIANCE),
            Measure.mean(
                "share_zero_variance",
                List.of(VARIANCE),
                outcome ->
                    row ->
                        !outcome.isScored(row)
                            ? Double.NaN
                            : outcome.column(VARIANCE)[row]
                                    > 1e-12 * Math.pow(outcome.estimates()[row], 2)
                                ? 0
                                : 1),
            Measure.pooled(
                "variance_ratio",
                s -> s[0] / s[1],
                Term.of(
                    "estimated_variance",
                    List.of(VARIANCE),
                    outcome -> row -> outcome.column(VARIANCE)[row]),
                Terms.BASELINE_SQUARED_ERROR)));
  }

  @Override
  public List<Contender<OpeningsSurvey.Observed>> contenders() {
    Estimator<CountData> known = CountSettings.estimator(settings, CountModel.Kind.CS_FV);
    Estimator<CountData> modelled = CountSettings.estimator(settings, CountModel.Kind.CS);
    return List.of(
        Contender.of(
            "direct",
            (data, random) -> data.direct().with(VARIANCE, data.column(CountData.Area::variance))),
        Contender.of("cs-fv", (data, random) -> known.estimate(data.counts(), random)),
        Contender.of(
            "cs",
            (data, random) -> {
              Estimates fit = modelled.estimate(data.counts(), random);
              return fit.with(VARIANCE, fit.column(CountModel.SMOOTHED_VARIANCE));
            }));
  }

  @Override
  public Replicate<OpeningsSurvey.Observed> simulate(Streams streams) {
    OpeningsSurvey.Draws draws = survey.draw(streams.shared("sample"));
    int[] distinct = Arrays.stream(draws.units()).distinct().sorted().toArray();
    EmploymentGenerator.Population population =
        generator.generate(distinct, streams.shared("population"));
    UnaryOperator<double[]> byDraw =
        values ->
            Arrays.stream(draws.units())
                .mapToDouble(unit -> values[Arrays.binarySearch(distinct, unit)])
                .toArray();
    double[] openings = byDraw.apply(population.unitOpenings());
    double[] staff = byDraw.apply(population.unitEmployment());
    double[] x = Arrays.copyOf(population.x(), survey.areas());
    Arrays.fill(x, frame.domains(), x.length, Double.NaN);
    OpeningsSurvey.Observed data =
        new OpeningsSurvey.Observed(
            new CountData(
                survey.estimate(0, draws, openings, staff, population.employment()),
                OpeningsSurvey.logCovariate(x)),
            x,
            () ->
                new Sheet(staff.length)
                    .text("domain", i -> name(draws.domains()[i]))
                    .text("stratum", i -> "h" + (draws.strata()[i] + 1))
                    .number("weight", draws.weights())
                    .number("y", openings)
                    .number("employment", staff));
    double[] direct = data.column(CountData.Area::estimate);
    int[] cells =
        IntStream.range(0, direct.length)
            .map(i -> i < frame.domains() && Double.isNaN(direct[i]) ? survey.areas() + i : i)
            .toArray();
    return new Replicate<>(
        data,
        survey.withTotals(population.openings()),
        Map.of(Outcome.BASELINE, direct, SIZE, data.column(CountData.Area::size)),
        cells);
  }

  @Override
  public List<Question> questions(OpeningsSurvey.Observed data) {
    return data.questions(this::name, false);
  }

  @Override
  public int keptReplicates() {
    return 200;
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return Published.compare(
        Published.cells("jolts", Scenario.BASE, results.scenario().name()),
        results,
        obstacle,
        JoltsExperiment::knownCause);
  }

  private static Optional<String> knownCause(PublishedCell cell) {
    if (cell.key().group().equals("region-4") && cell.key().measure().equals("units_per_sample")) {
      return Optional.of("a misprint: the four regions must add up to the paper's 817 units");
    }
    if (!cell.key().estimator().equals("cs-fv")) {
      return Optional.empty();
    }
    return cell.key().group().equals("type-5")
        ? Optional.of(
            "probably because the paper kept the rows with a zero variance, for which equation 7 is"
                + " undefined")
        : Optional.of("unexplained; the exact posterior of CS-FV is biased low on this population");
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    return JoltsTables.of(results, frame.domains(), frame.types());
  }
}
