package org.saelab.studies.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.composite.HotDeck;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.results.figure.Chart;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Terms;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Contrasts;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.GroupTable;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.CountSettings;
import org.saelab.studies.settings.Settings;

/**
 * One panel of establishments over twelve months. The rows are each month's states' levels, and
 * then their changes.
 */
final class MonthlyExperiment implements Experiment<MonthlyExperiment.Year> {
  static final int MONTHS = 12;
  private static final String FALLBACK = "fallback_share";

  /** Employment that moves by less than this share in a month is level. */
  private static final double LEVEL_TREND = 0.005;

  /** What the estimators see; the last two are by month and area. */
  record Year(OpeningsSurvey.Observed observed, double[] synthetic, double[] fallbacks) {}

  private final MonthlyGenerator generator;
  private final OpeningsSurvey survey;
  private final Settings settings;
  private final List<String> states;
  private final Layout layout;

  MonthlyExperiment(MonthlyGenerator generator, OpeningsSurvey survey, Settings settings) {
    this.generator = generator;
    this.survey = survey;
    this.settings = settings;
    states = generator.series().states();
    int count = states.size();
    List<Integer> bySize = statesBySize();
    List<Layout.Cell> cells =
        IntStream.range(0, (2 * MONTHS - 1) * count)
            .mapToObj(
                row ->
                    new Layout.Cell(
                        row < MONTHS * count ? "level" : "change",
                        states.get(row % count) + "-month-" + (month(row) + 1)))
            .toList();
    Map<String, IntPredicate> tests = new LinkedHashMap<>();
    tests.put("all", row -> true);
    tests.put("months-1-6", row -> month(row) < MonthlyGenerator.SHIFT_MONTH);
    tests.put("month-7", row -> month(row) == MonthlyGenerator.SHIFT_MONTH);
    tests.put("months-7-12", row -> month(row) >= MonthlyGenerator.SHIFT_MONTH);
    tests.put("small-states", row -> bySize.indexOf(row % count) < count / 2);
    tests.put("large-states", row -> bySize.indexOf(row % count) >= count / 2);
    layout = Layout.of(cells, tests);
  }

  List<Integer> statesBySize() {
    return IntStream.range(0, states.size())
        .boxed()
        .sorted(Comparator.comparingDouble(state -> generator.series().employment()[state][MONTHS]))
        .toList();
  }

  List<String> states() {
    return states;
  }

  private int month(int row) {
    return row / states.size() < MONTHS ? row / states.size() : row / states.size() - MONTHS + 1;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public List<Measure> measures() {
    return Measures.commonAnd(
        List.of(
            Measure.meanOf(FALLBACK, FALLBACK),
            Measure.pooled("share_estimated", s -> s[0] / s[1], Terms.COUNT, Terms.FITS)));
  }

  @Override
  public String baseline() {
    return "cs";
  }

  @Override
  public List<Contender<Year>> contenders() {
    BiFunction<String, CountModel.Kind, Contender<Year>> model =
        (name, kind) ->
            Contender.of(
                name,
                (year, random) ->
                    complete(
                        year,
                        CountSettings.estimator(settings, kind)
                            .estimate(year.observed().counts(), random)));
    return List.of(
        Contender.of("direct", (year, random) -> complete(year, year.observed().direct())),
        Contender.of(
            "synthetic",
            (year, random) ->
                complete(year, Estimates.of(year.synthetic()).with(FALLBACK, year.fallbacks()))),
        model.apply("cs-fv", CountModel.Kind.CS_FV),
        model.apply("cs", CountModel.Kind.CS),
        model.apply("mv", CountModel.Kind.MV));
  }

  /** Turns estimates of all areas into the states' levels and changes. A change has no interval. */
  @Override
  public Estimates complete(Year year, Estimates byArea) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    byArea.columns().forEach((name, column) -> columns.put(name, rows(column, false)));
    return new Estimates(rows(byArea.values(), true), columns, byArea.shortfall());
  }

  private double[] rows(double[] byArea, boolean changes) {
    return IntStream.range(0, layout.cells().size())
        .mapToDouble(
            row -> {
              int area = month(row) * survey.areas() + row % states.size();
              return row < MONTHS * states.size()
                  ? byArea[area]
                  : changes ? byArea[area] - byArea[area - survey.areas()] : Double.NaN;
            })
        .toArray();
  }

  @Override
  public Replicate<Year> simulate(Streams streams) {
    MonthlyGenerator.Population population = generator.generate(streams.shared("population"));
    OpeningsSurvey.Draws draws = survey.draw(streams.shared("sample"));
    UnaryOperator<double[]> byDraw =
        values -> Arrays.stream(draws.units()).mapToDouble(unit -> values[unit]).toArray();
    int width = survey.areas();
    List<CountData.Area> areas = new ArrayList<>();
    double[] truth = new double[MONTHS * width];
    double[] synthetic = DoubleStream.generate(() -> Double.NaN).limit(truth.length).toArray();
    double[] fallbacks = synthetic.clone();
    for (int t = 0; t < MONTHS; t++) {
      double[] employment = population.employment()[MONTHS + t];
      List<CountData.Area> month =
          survey.estimate(
              t,
              draws,
              byDraw.apply(population.openings()[t]),
              byDraw.apply(employment),
              population.byState(employment));
      areas.addAll(month);
      System.arraycopy(
          population.byState(population.openings()[t]), 0, truth, t * width, states.size());
      double[][] imputed = impute(population, draws.units(), t, streams.shared("donors " + t));
      System.arraycopy(
          HotDeck.benchmark(
              imputed[0],
              generator.series().regions(),
              region -> month.get(states.size() + region).estimate()),
          0,
          synthetic,
          t * width,
          states.size());
      System.arraycopy(imputed[1], 0, fallbacks, t * width, states.size());
    }
    double[] x =
        IntStream.range(0, truth.length)
            .mapToDouble(area -> synthetic[area] / areas.get(area).offset())
            .toArray();
    int n = draws.units().length;
    OpeningsSurvey.Observed observed =
        new OpeningsSurvey.Observed(
            new CountData(areas, OpeningsSurvey.logCovariate(x)),
            x,
            () ->
                new Sheet(MONTHS * n)
                    .number("period", i -> Math.floorDiv(i, n) + 1)
                    .text("domain", i -> states.get(draws.domains()[i % n]))
                    .text("stratum", i -> "h" + (draws.strata()[i % n] + 1))
                    .number("weight", i -> draws.weights()[i % n])
                    .number("y", i -> population.openings()[i / n][draws.units()[i % n]])
                    .number(
                        "employment",
                        i -> population.employment()[MONTHS + i / n][draws.units()[i % n]]));
    return new Replicate<>(
        new Year(observed, synthetic, fallbacks),
        rows(truth, true),
        Map.of(Outcome.BASELINE, rows(observed.column(CountData.Area::estimate), true)),
        null);
  }

  /**
   * Returns each state's imputed openings in the census of a year before, and its share of records
   * that fell back.
   */
  private double[][] impute(
      MonthlyGenerator.Population population, int[] donors, int t, UniformRandomProvider random) {
    HotDeck deck =
        new HotDeck(
            3,
            MonthlyGenerator.INDUSTRIES,
            MonthlyGenerator.CLASSES,
            Arrays.stream(donors).map(unit -> cell(population, unit, MONTHS + t)).toArray(),
            Arrays.stream(donors)
                .mapToDouble(
                    unit ->
                        population.openings()[t][unit] / population.employment()[MONTHS + t][unit])
                .toArray());
    double[][] byState = new double[3][states.size()];
    for (int unit = 0; unit < population.cells().length; unit++) {
      int cell = cell(population, unit, t);
      byState[0][population.state(unit)] +=
          deck.draw(cell, random) * population.employment()[t][unit];
      byState[1][population.state(unit)] += deck.isEmpty(cell) ? 1 : 0;
      byState[2][population.state(unit)]++;
    }
    Arrays.setAll(byState[1], state -> byState[1][state] / byState[2][state]);
    return byState;
  }

  /**
   * The trend is the change since the month before; the census's first month takes that to the
   * next.
   */
  private static int cell(MonthlyGenerator.Population population, int unit, int month) {
    double change =
        population.employment()[Math.max(1, month)][unit]
                / population.employment()[Math.max(1, month) - 1][unit]
            - 1;
    int trend = change < -LEVEL_TREND ? 0 : change > LEVEL_TREND ? 2 : 1;
    return (trend * MonthlyGenerator.INDUSTRIES + population.industries()[unit])
            * MonthlyGenerator.CLASSES
        + population.cells()[unit] % MonthlyGenerator.CLASSES;
  }

  @Override
  public List<Question> questions(Year year) {
    return year.observed().questions(area -> states.get(area % survey.areas()), true);
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    Presentation all = Presentation.empty();
    for (ScenarioResults one : results) {
      all.headline()
          .add(
              new GroupTable(one, "level")
                  .each("rmse", "", 0)
                  .of(
                      "levels",
                      "RMSE of states' levels",
                      ".*",
                      "The direct estimate is scored only where it exists."));
      all.headline()
          .add(
              new GroupTable(one, "change")
                  .each("rmse", "", 0)
                  .of("changes", "RMSE of states' monthly changes", ".*"));
      all.headline()
          .add(
              new GroupTable(one, "level")
                  .each("coverage", "", 3)
                  .of("coverage", "Coverage of 95% intervals for levels", ".*"));
      all.further()
          .add(
              new GroupTable(one, "level")
                  .each(FALLBACK, "", 4)
                  .of("fallbacks", "Share of census records whose donor cell was empty", "all"));
      all.charts().add(series(one, "4", "small", statesBySize().get(states.size() / 5)));
      all.charts().add(series(one, "5", "large", statesBySize().get(states.size() - 1)));
    }
    all.headline()
        .add(
            Contrasts.table(
                results,
                "mv-against-cs",
                key ->
                    key.estimator().equals("mv")
                        && key.measure().equals("rmse")
                        && key.group().matches("all|month-7|months-7-12")));
    return all;
  }

  private Chart series(ScenarioResults results, String number, String size, int state) {
    Chart chart =
        results.chart(
            "figure-" + number,
            "Figure "
                + number
                + ". Openings in a "
                + size
                + " state, "
                + states.get(state)
                + ", in the first replicate",
            Chart.Kind.LINES,
            "Month",
            "Job openings");
    BiConsumer<String, double[]> add =
        (name, values) ->
            IntStream.range(0, MONTHS)
                .forEach(t -> chart.add("", name, t + 1, values[t * states.size() + state]));
    results
        .first(results.estimators().get(0), ScenarioResults.TRUTH)
        .ifPresent(values -> add.accept("truth", values));
    results
        .estimators()
        .forEach(
            name ->
                results
                    .first(name, ScenarioResults.ESTIMATE)
                    .ifPresent(values -> add.accept(name, values)));
    return chart;
  }
}
