package org.saelab.studies.deviation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.direct.LinkRelative;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.population.Indices;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.figure.Chart;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.GroupTable;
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
 * An area is a domain in a month, at domain × months + month. The rows are the areas' changes in
 * employment, then their levels, then their ratios; a cell pools a domain's months.
 */
final class CesExperiment implements Experiment<AreaData> {
  private static final String CHANGE = "employment_change";
  private static final List<String> VARIABLES = List.of(CHANGE, "employment", "ratio");
  private static final int NOISE_DEGREES = 5;

  private final EmploymentSeries series;
  private final Settings settings;
  private final int months;
  private final int areas;
  private final double[] ratios;
  private final DesignMatrix lastYear;
  private final DesignMatrix logSize;
  private final Layout layout;

  /** The areas of each industry and month, which are fitted together. */
  private final List<int[]> fits;

  CesExperiment(EmploymentSeries series, Settings settings) {
    this.series = series;
    this.settings = settings;
    months = series.months();
    areas = months * series.domains().size();
    ratios = ratios(EmploymentSeries.ORIGIN);
    lastYear = DesignMatrix.of(areas, true, Map.of("x", ratios(0)));
    logSize =
        DesignMatrix.of(
            areas,
            false,
            Map.of(
                "log(employment)",
                IntStream.range(0, areas)
                    .mapToDouble(area -> Math.log(known(area / months)))
                    .toArray()));
    Indices.Coding coding =
        Indices.code(areas, area -> List.of(series.industries().get(area / months), area % months));
    fits = List.of(Indices.byCode(coding.codes(), coding.count()));
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    series.industries().stream()
        .distinct()
        .sorted()
        .forEach(
            code ->
                groups.put(
                    "industry-" + code,
                    cell -> series.industries().get(cell % series.domains().size()).equals(code)));
    groups.put("all", cell -> true);
    layout =
        Layout.of(
            VARIABLES.stream()
                .flatMap(
                    variable ->
                        series.domains().stream().map(domain -> new Layout.Cell(variable, domain)))
                .toList(),
            groups);
  }

  private double[] ratios(int origin) {
    return IntStream.range(0, areas)
        .mapToDouble(
            area ->
                series.levels()[area / months][origin + area % months + 1]
                    / series.levels()[area / months][origin + area % months])
        .toArray();
  }

  private double known(int domain) {
    return series.levels()[domain][EmploymentSeries.ORIGIN];
  }

  @Override
  public Focus focus() {
    return new Focus(CHANGE, "all", "mad");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public List<Measure> measures() {
    return Measures.COMMON;
  }

  @Override
  public List<Contender<AreaData>> contenders() {
    return GaussianSettings.estimators(
            settings, true, new ChainPlan(1, 1000, settings.get(CesStudy.MOST_DRAWS), false, 1))
        .entrySet()
        .stream()
        .map(
            entry ->
                Contender.<AreaData>of(
                    entry.getKey(),
                    (data, random) ->
                        complete(
                            data,
                            Estimates.gather(
                                areas,
                                fits,
                                fits.stream()
                                    .map(
                                        rows ->
                                            entry
                                                .getValue()
                                                .estimate(
                                                    data.select(rows).withoutRedundantCovariates(),
                                                    random))
                                    .toList()))))
        .toList();
  }

  /** Chains the ratios. Only they have intervals. */
  @Override
  public Estimates complete(AreaData data, Estimates byArea) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Stream.of(Estimates.SD, Estimates.LOWER, Estimates.UPPER)
        .filter(byArea.columns()::containsKey)
        .forEach(
            name ->
                columns.put(
                    name,
                    DoubleStream.concat(
                            DoubleStream.generate(() -> Double.NaN).limit(2L * areas),
                            Arrays.stream(byArea.column(name)))
                        .toArray()));
    return new Estimates(rows(byArea.values()), columns, byArea.shortfall());
  }

  private double[] rows(double[] byArea) {
    double[] rows = new double[3 * areas];
    System.arraycopy(byArea, 0, rows, 2 * areas, areas);
    for (int domain = 0; domain < series.domains().size(); domain++) {
      double[] levels =
          LinkRelative.chain(
              known(domain), Arrays.copyOfRange(byArea, domain * months, (domain + 1) * months));
      for (int t = 0; t < months; t++) {
        rows[domain * months + t] = levels[t + 1] - levels[t];
        rows[areas + domain * months + t] = levels[t + 1];
      }
    }
    return rows;
  }

  @Override
  public Replicate<AreaData> simulate(Streams streams) {
    UniformRandomProvider random = streams.shared("sample");
    AreaData data =
        new AreaData(new double[areas], new double[areas], new double[areas], lastYear, logSize);
    for (int domain = 0; domain < series.domains().size(); domain++) {
      // The sample grows with the fourth root of employment: 10 units for 10,000 jobs.
      int size = (int) Math.max(3, Math.min(40, Math.pow(known(domain), 0.25)));
      if (settings.get(CesStudy.NOISE).equals("t")) {
        addNoise(data, domain, size, new Variates(random));
      } else {
        sample(data, domain, size, random);
      }
    }
    System.arraycopy(
        AreaData.usableVariances(data.estimates(), data.variances()),
        0,
        data.variances(),
        0,
        areas);
    return new Replicate<>(
        data,
        rows(ratios),
        Map.of(Outcome.BASELINE, rows(data.estimates())),
        IntStream.range(0, 3 * areas).map(row -> row / months).toArray());
  }

  private void addNoise(AreaData data, int domain, int size, Variates variates) {
    double variance = Math.pow(settings.get(CesStudy.NOISE_SCALE), 2) / known(domain);
    double shape = (size - 1) / 2.0;
    for (int area = domain * months; area < (domain + 1) * months; area++) {
      data.estimates()[area] =
          ratios[area]
              + Math.sqrt(variance * (NOISE_DEGREES - 2) / NOISE_DEGREES)
                  * variates.student(NOISE_DEGREES);
      data.variances()[area] = variance * variates.gamma(shape) / shape;
      data.sizes()[area] = size;
    }
  }

  private void sample(AreaData data, int domain, int size, UniformRandomProvider random) {
    float[][] units = series.establishments().get(domain);
    double response = settings.get(CesStudy.RESPONSE);
    List<float[]> panel = new ArrayList<>();
    DesignKind.SRS
        .of(new double[units.length], size)
        .draw(random, (unit, weight) -> panel.add(units[unit]));
    List<double[]> reports =
        IntStream.rangeClosed(0, months)
            .mapToObj(
                t ->
                    panel.stream()
                        .mapToDouble(
                            unit ->
                                random.nextDouble() < response
                                    ? unit[EmploymentSeries.ORIGIN + t]
                                    : Double.NaN)
                        .toArray())
            .toList();
    for (int t = 0; t < months; t++) {
      LinkRelative link = LinkRelative.of(reports.get(t), reports.get(t + 1), units.length);
      data.estimates()[domain * months + t] = link.ratio();
      data.variances()[domain * months + t] = link.variance();
      data.sizes()[domain * months + t] = link.matched();
    }
  }

  @Override
  public List<Question> questions(AreaData data) {
    return fits.stream()
        .map(
            rows ->
                new Question(
                    new Sheet(rows.length)
                        .number("period", i -> rows[i] % months + 1)
                        .text("domain", i -> series.domains().get(rows[i] / months))
                        .text("group", i -> series.industries().get(rows[i] / months))
                        .number("estimate", i -> data.estimates()[rows[i]])
                        .number("variance", i -> data.variances()[rows[i]])
                        .number("n", i -> data.sizes()[rows[i]])
                        .number("x", i -> lastYear.get(rows[i], 1))
                        .number("employment", i -> known(rows[i] / months)),
                    Optional::empty,
                    rows,
                    areas))
        .toList();
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return Published.compare(
        Published.cells("ces", Scenario.BASE, results.scenario().name()),
        results,
        Optional.of(
            "the paper used the confidential CES sample, so only the order of the estimators can be"
                + " compared"),
        cell -> Optional.empty());
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    Presentation all = Presentation.empty();
    for (ScenarioResults one : results) {
      all.headline()
          .add(
              new GroupTable(one, CHANGE)
                  .each("mad", "", 0)
                  .of(
                      "table-2",
                      "Table 2. Mean absolute deviation of the monthly change in employment",
                      ".*"));
      all.further()
          .add(
              new GroupTable(one, "ratio")
                  .each("coverage", "", 3)
                  .of("coverage", "Coverage of 95% intervals for the monthly ratios", ".*"));
      Chart cycle =
          one.chart(
              "figure-1",
              "Figure 1. One estimation cycle: domain "
                  + series.domains().get(0)
                  + " in the first replicate",
              Chart.Kind.LINES,
              "Months since the known level",
              "Employment");
      BiConsumer<String, double[]> add =
          (name, values) ->
              IntStream.rangeClosed(0, months)
                  .forEach(t -> cycle.add("", name, t, t == 0 ? known(0) : values[areas + t - 1]));
      add.accept("truth", rows(ratios));
      one.estimators()
          .forEach(
              name ->
                  one.first(name, ScenarioResults.ESTIMATE)
                      .ifPresent(values -> add.accept(name, values)));
      all.charts().add(cycle);
    }
    return all;
  }
}
