package org.saelab.studies.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.composite.GovernmentSurvey;
import org.saelab.estimators.composite.JamesSteinComposite;
import org.saelab.estimators.composite.LessThanRawAdjustment;
import org.saelab.estimators.fayherriot.grouped.GroupedModel;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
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
import org.saelab.studies.settings.Scenario;
import org.saelab.studies.settings.Settings;

/**
 * The models beside the composites. Row v × domains + d is variable v in domain d; a domain outside
 * the fit keeps COM.
 */
final class BayesExperiment implements Experiment<BayesExperiment.Drawn> {
  static final List<String> VARIABLES = List.of("ft_emp", "pt_emp");
  static final List<String> GROUPS = List.of("all", "education", "utilities");
  static final String MEAN_CV = "mean_estimated_cv";
  static final String MAX_CV = "max_estimated_cv";
  static final String PPP = "ppp";

  private static final List<String> FUNCTION_CODES = List.of(".*", "0*(12|112)", "0*(91|92|93)");

  /** A sample, and each variable as the models see it. */
  record Drawn(GovernmentSurvey.Observed sample, List<LogDomains> logs) {}

  final AspepFrame frame;
  final long seed;
  private final Settings settings;
  private final BiFunction<GovernmentSurvey.Observed, Integer, double[][]> psi;
  private final JamesSteinComposite composite;
  private final int domains;
  private final int[] cells;
  private final double[] truth;
  private final boolean[][] inGroup;
  private final Layout layout;

  BayesExperiment(
      AspepFrame frame,
      Settings settings,
      long seed,
      BiFunction<GovernmentSurvey.Observed, Integer, double[][]> psi) {
    this.frame = frame;
    this.settings = settings;
    this.seed = seed;
    this.psi = psi;
    List<String> functions = frame.census().functions();
    composite = AspepFrame.composite(settings);
    domains = frame.census().states().size() * functions.size();
    cells =
        IntStream.range(0, VARIABLES.size() * domains)
            .map(
                row ->
                    row % domains * ClusterRows.WIDTH
                        + GovernmentCensus.VARIABLES.indexOf(VARIABLES.get(row / domains)))
            .toArray();
    truth = rows(frame.census().later().cellTotals());
    inGroup = new boolean[GROUPS.size()][truth.length];
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    for (int g = 0; g < GROUPS.size(); g++) {
      boolean[] members = inGroup[g];
      for (int row = 0; row < truth.length; row++) {
        members[row] =
            truth[row] > 0 && functions.get(row % functions.size()).matches(FUNCTION_CODES.get(g));
      }
      groups.put(GROUPS.get(g), row -> members[row]);
    }
    layout =
        Layout.of(
            IntStream.range(0, truth.length)
                .mapToObj(
                    row ->
                        new Layout.Cell(VARIABLES.get(row / domains), frame.domain(row % domains)))
                .toList(),
            groups);
  }

  double[] rows(double[] byCell) {
    return Arrays.stream(cells).mapToDouble(cell -> byCell[cell]).toArray();
  }

  @Override
  public Focus focus() {
    return new Focus("ft_emp", "all", "rrmse");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  /**
   * A figure of a whole group is held in a column of its own, the same in all the variable's rows.
   */
  @Override
  public List<Measure> measures() {
    return Measures.commonAnd(
        Stream.concat(
                Stream.of(Measure.meanOf(MEAN_CV, MEAN_CV)),
                GROUPS.stream()
                    .flatMap(
                        group ->
                            Stream.of(PPP, MAX_CV)
                                .map(
                                    name ->
                                        Measure.meanOf(name, name + ":" + group)
                                            .onlyFor(group::equals))))
            .toList());
  }

  @Override
  public String baseline() {
    return "com";
  }

  @Override
  public List<Contender<Drawn>> contenders() {
    List<Contender<Drawn>> all =
        new ArrayList<>(
            List.of(
                Contender.of(
                    "direct",
                    (drawn, random) ->
                        complete(
                            drawn,
                            Estimates.normal(
                                rows(drawn.sample().direct()), rows(drawn.sample().variances())))),
                Contender.of(
                    "com1",
                    (drawn, random) ->
                        Estimates.of(rows(composite.estimate(drawn.sample(), random).values()))),
                Contender.of(
                    "com", (drawn, random) -> complete(drawn, adjusted(drawn.sample(), random)))));
    GaussianSettings.GROUPED_NAMES.forEach(
        name -> all.add(Contender.of(name, (drawn, random) -> fit(drawn, name, false, random))));
    if (settings.find(GaussianSettings.MODEL_DEGREES).isEmpty()) {
      GaussianSettings.GROUPED_NAMES.forEach(
          name ->
              all.add(
                  Contender.of(
                      name + "-restricted", (drawn, random) -> fit(drawn, name, true, random))));
    }
    return all;
  }

  /** COM, with the standard error φ se(DIR), which takes φ and SYN as fixed. */
  private Estimates adjusted(GovernmentSurvey.Observed sample, UniformRandomProvider random) {
    double[] values = new LessThanRawAdjustment(composite).estimate(sample, random).values();
    double[] errors = new double[values.length];
    Arrays.setAll(
        errors,
        cell ->
            Math.sqrt(sample.variances()[cell])
                * (values[cell] == sample.direct()[cell]
                    ? 1
                    : (values[cell] - sample.synthetic()[cell])
                        / (sample.direct()[cell] - sample.synthetic()[cell])));
    return Estimates.of(rows(values)).with(Estimates.SD, rows(errors));
  }

  GroupedModel model(Drawn drawn, int v, String name, boolean restricted) {
    LogDomains logs = drawn.logs().get(v);
    return new GroupedModel(
        logs.data,
        name.endsWith("cor") ? logs.correlated() : logs.independent,
        GaussianSettings.grouped(settings, name, false, true),
        restricted ? logs.floors : null,
        Arrays.stream(inGroup)
            .<IntPredicate>map(members -> i -> members[v * domains + logs.domains[i]])
            .toList());
  }

  private Estimates fit(
      Drawn drawn, String name, boolean restricted, UniformRandomProvider random) {
    List<int[]> places = new ArrayList<>(List.of(IntStream.range(0, truth.length).toArray()));
    List<Estimates> parts =
        new ArrayList<>(List.of(Estimates.of(adjusted(drawn.sample(), random).values())));
    double[][] checks = new double[VARIABLES.size()][];
    for (int v = 0; v < checks.length; v++) {
      int first = v * domains;
      GroupedModel model = model(drawn, v, name, restricted);
      Posterior posterior = Posterior.sample(model, ChainPlan.STUDY, random);
      int[] rows =
          Arrays.stream(drawn.logs().get(v).domains).map(domain -> first + domain).toArray();
      Estimates part = posterior.estimates();
      for (int i = 0; i < rows.length; i++) {
        // exp(log y) may miss y by a bit, and then would fall below RAW or miss the truth.
        if (drawn.logs().get(v).data.variances()[i] == 0) {
          for (double[] column :
              List.of(part.values(), part.column(Estimates.LOWER), part.column(Estimates.UPPER))) {
            column[i] = drawn.sample().direct()[cells[rows[i]]];
          }
        }
      }
      checks[v] = model.checks(posterior);
      places.add(rows);
      parts.add(part);
    }
    Estimates estimates = complete(drawn, Estimates.gather(truth.length, places, parts));
    for (int g = 0; g < GROUPS.size(); g++) {
      int group = g;
      estimates =
          estimates.with(
              PPP + ":" + GROUPS.get(g),
              IntStream.range(0, truth.length)
                  .mapToDouble(row -> checks[row / domains][group])
                  .toArray());
    }
    return estimates;
  }

  /** Adds the estimated CVs, over the domains of the models' fits. */
  @Override
  public Estimates complete(Drawn drawn, Estimates given) {
    if (!given.columns().containsKey(Estimates.SD)) {
      return given;
    }
    double[] cvs =
        IntStream.range(0, truth.length)
            .mapToDouble(
                row ->
                    Arrays.binarySearch(drawn.logs().get(row / domains).domains, row % domains) < 0
                        ? Double.NaN
                        : given.column(Estimates.SD)[row] / given.values()[row])
            .toArray();
    Estimates estimates = given.with(MEAN_CV, cvs);
    for (int g = 0; g < GROUPS.size(); g++) {
      boolean[] members = inGroup[g];
      double[] largest =
          IntStream.range(0, VARIABLES.size())
              .mapToDouble(
                  v ->
                      IntStream.range(v * domains, (v + 1) * domains)
                          .filter(row -> members[row])
                          .mapToDouble(row -> cvs[row])
                          .filter(Double::isFinite)
                          .max()
                          .orElse(Double.NaN))
              .toArray();
      estimates =
          estimates.with(
              MAX_CV + ":" + GROUPS.get(g),
              IntStream.range(0, truth.length)
                  .mapToDouble(row -> largest[row / domains])
                  .toArray());
    }
    return estimates;
  }

  @Override
  public Replicate<Drawn> simulate(Streams streams) {
    GovernmentSurvey.Observed sample = frame.observe(List.of(streams), true).get(0);
    List<LogDomains> logs =
        IntStream.range(0, VARIABLES.size())
            .mapToObj(
                v ->
                    new LogDomains(
                        frame.census(),
                        sample,
                        GovernmentCensus.VARIABLES.indexOf(VARIABLES.get(v)),
                        psi.apply(sample, v)))
            .toList();
    return new Replicate<>(
        new Drawn(sample, logs),
        truth,
        Map.of(Outcome.RAW, rows(sample.raw()), Outcome.BASELINE, rows(sample.direct())),
        null);
  }

  @Override
  public List<Question> questions(Drawn drawn) {
    return IntStream.range(0, VARIABLES.size())
        .mapToObj(
            v ->
                AspepQuestions.of(
                    frame,
                    drawn.sample(),
                    GovernmentCensus.VARIABLES.indexOf(VARIABLES.get(v)),
                    domain -> v * domains + domain,
                    truth.length))
        .toList();
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return Published.compare(
        Published.cells("aspep-bayes", Scenario.BASE, results.scenario().name()),
        results,
        Optional.of("the paper's figures describe one sample, and ours are averages over samples"),
        cell -> Optional.empty());
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    return BayesTables.of(results);
  }
}
