package org.saelab.studies.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.composite.GovernmentSurvey.Observed;
import org.saelab.estimators.composite.JamesSteinComposite;
import org.saelab.estimators.composite.LessThanRawAdjustment;
import org.saelab.estimators.composite.OptimalComposite;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Published;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.Scenario;

/** The eight estimators of the paper's Tables 3 and 4, on all five variables. */
final class AspepExperiment implements Experiment<Observed> {
  static final String SAMPLING_FRACTION = "sampling_fraction";
  static final String NEGATIVE_SHARE = "negative_weight_share";
  static final String STATE = "state-";

  private static final Set<String> WITHOUT_VARIANCES =
      Set.of("cog", "raw", "synthetic", "altcom1", "altcom");

  private final AspepFrame frame;
  private final JamesSteinComposite composite;
  private final SamplingFractions fractions;
  private final double[] truth;
  private final Layout layout;

  AspepExperiment(AspepFrame frame, JamesSteinComposite composite) {
    this.frame = frame;
    this.composite = composite;
    this.fractions = new SamplingFractions(frame.census(), frame.design().stratified());
    this.truth = frame.census().later().cellTotals();
    this.layout = layout(frame, truth);
  }

  @Override
  public Focus focus() {
    return new Focus("ft_emp", "all", "rrmse");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  /** A group holds only the domains whose 2012 total is positive. */
  private static Layout layout(AspepFrame frame, double[] truth) {
    List<String> variables = GovernmentCensus.VARIABLES;
    List<String> states = frame.census().states();
    List<String> functions = frame.census().functions();
    List<Layout.Cell> cells = new ArrayList<>();
    for (int domain = 0; domain < states.size() * functions.size(); domain++) {
      String name = frame.domain(domain);
      variables.forEach(variable -> cells.add(new Layout.Cell(variable, name)));
    }
    List<Layout.Group> groups = new ArrayList<>();
    for (String variable : variables) {
      int[] positive =
          IntStream.iterate(
                  variables.indexOf(variable),
                  cell -> cell < truth.length,
                  cell -> cell + variables.size())
              .filter(cell -> truth[cell] > 0)
              .toArray();
      groups.add(new Layout.Group(variable, "all", positive));
      split(
          groups,
          variable,
          positive,
          cell -> STATE + states.get(cell / variables.size() / functions.size()));
      split(
          groups,
          variable,
          positive,
          cell -> "function-" + functions.get(cell / variables.size() % functions.size()));
    }
    return new Layout(cells, groups);
  }

  private static void split(
      List<Layout.Group> groups, String variable, int[] cells, IntFunction<String> name) {
    Map<String, IntStream.Builder> parts = new TreeMap<>();
    Arrays.stream(cells)
        .forEach(
            cell ->
                parts.computeIfAbsent(name.apply(cell), unused -> IntStream.builder()).add(cell));
    parts.forEach(
        (part, members) -> groups.add(new Layout.Group(variable, part, members.build().toArray())));
  }

  @Override
  public List<Measure> measures() {
    Predicate<String> states = group -> group.startsWith(STATE);
    return Measures.commonAnd(
        List.of(
            Measure.pooled(
                "variance_ratio",
                s -> s[0] / s[1],
                new Term("estimated_variance", List.of(Outcome.SD), AspepExperiment::addVariances),
                Terms.SQUARED_ERROR),
            Measure.meanOf(NEGATIVE_SHARE, JamesSteinComposite.NEGATIVE_WEIGHT).onlyFor(states),
            Measure.meanOf(SAMPLING_FRACTION, SAMPLING_FRACTION).onlyFor(states)));
  }

  private static void addVariances(Outcome outcome, double[] sums) {
    double[] sds = outcome.column(Outcome.SD);
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] += sds[cell] * sds[cell];
    }
  }

  @Override
  public List<Contender<Observed>> contenders() {
    List<String> parts = List.of("direct", "synthetic");
    Function<Function<String, Tally>, Estimator<Observed>> optimal =
        tallies ->
            OptimalComposite.of(
                tallies.apply("direct").sum(Terms.SQUARED_ERROR),
                tallies.apply("synthetic").sum(Terms.SQUARED_ERROR));
    return List.of(
        Contender.of("cog", (data, random) -> Estimates.of(data.previous())),
        Contender.of("raw", (data, random) -> Estimates.of(data.raw())),
        Contender.of("direct", (data, random) -> Estimates.normal(data.direct(), data.variances())),
        Contender.of("synthetic", (data, random) -> Estimates.of(data.synthetic())),
        Contender.of(
            "com1",
            (data, random) ->
                composite
                    .estimate(data, random)
                    .with(SAMPLING_FRACTION, fractions.byCell(data.sample()))),
        Contender.of("com", new LessThanRawAdjustment(composite)),
        new Contender<>("altcom1", parts, optimal),
        new Contender<>("altcom", parts, optimal.andThen(LessThanRawAdjustment::new)));
  }

  @Override
  public Replicate<Observed> simulate(Streams streams) {
    return simulateEach(List.of(streams), Set.of()).get(0);
  }

  @Override
  public int batchSize() {
    // About 15 MB of samples and totals, however large the census.
    return Math.max(
        1,
        Math.min(64, 6_000_000 / Math.max(frame.census().governments().size(), 10 * truth.length)));
  }

  @Override
  public List<Replicate<Observed>> simulateEach(List<Streams> replicates, Set<String> estimators) {
    return frame.observe(replicates, !WITHOUT_VARIANCES.containsAll(estimators)).stream()
        .map(
            observed ->
                new Replicate<>(
                    observed,
                    truth,
                    Map.of(Outcome.RAW, observed.raw(), Outcome.BASELINE, observed.direct()),
                    null))
        .toList();
  }

  @Override
  public List<Question> questions(Observed data) {
    return IntStream.range(0, ClusterRows.WIDTH)
        .mapToObj(
            v ->
                AspepQuestions.of(
                    frame, data, v, domain -> domain * ClusterRows.WIDTH + v, truth.length))
        .toList();
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    List<PublishedCell> cells = Published.cells("aspep", Scenario.BASE, results.scenario().name());
    return Published.compare(
        cells, results, frame.obstacle(), cell -> Optional.of(knownCause(cell)));
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    return AspepTables.of(results);
  }

  GovernmentCensus census() {
    return frame.census();
  }

  private static String knownCause(PublishedCell cell) {
    String extract = "the census files are an extract of those that the paper used";
    String design = extract + ", and the design is recovered from the 2011 sample";
    String total =
        design + "; the decision-based total follows abstracts of Shao et al. (2014), not its text";
    return switch (cell.key().estimator()) {
      case "cog" -> cell.key().measure().equals("ltr") ? design : extract;
      case "raw" ->
          cell.table().equals("4") && List.of("arb", "rrmse").contains(cell.key().measure())
              ? "the published ARB exceeds the published RRMSE, which cannot be; also " + design
              : design;
      case "direct" -> design;
      case "synthetic", "altcom1" -> total;
      case "com1" -> "the paper does not state the variance estimator in its weight; also " + total;
      default -> "the paper applied further adjustments that it does not describe; also " + extract;
    };
  }
}
