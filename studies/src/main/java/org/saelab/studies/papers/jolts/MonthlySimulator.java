package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.survey.totals.HotDeck;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;

/** One panel of establishments over twelve months, with the synthetic predictor of section 4.1. */
final class MonthlySimulator implements Simulator<MonthlySimulator.Year> {

  private static final int MONTHS = MonthlyRows.MONTHS;

  /** What the estimators see; the last two are by month and area. */
  record Year(OpeningsSample sample, double[] synthetic, double[] fallbacks) {}

  private final MonthlyGenerator generator;
  private final OpeningsSurvey survey;
  private final MonthlyRows rows;
  private final List<String> names;
  private final String zeros;

  MonthlySimulator(
      MonthlyGenerator generator, OpeningsSurvey survey, MonthlyRows rows, String zeros) {
    this.zeros = zeros;
    this.generator = generator;
    this.survey = survey;
    this.rows = rows;
    names = survey.names(generator.series().states());
  }

  @Override
  public Replicate<Year> simulate(Streams streams) {
    MonthlyGenerator.Population population = generator.generate(streams.shared("population"));
    UnitSample panel = survey.draw(streams.shared("sample"));
    int states = rows.states();
    List<CountData.Area> areas = new ArrayList<>();
    double[] truth = new double[MONTHS * survey.areas()];
    double[] synthetic = new double[truth.length];
    Arrays.fill(synthetic, Double.NaN);
    double[] fallbacks = synthetic.clone();
    for (int month = 0; month < MONTHS; month++) {
      int first = month * survey.areas();
      double[] openings = population.openings()[month];
      double[] employment = population.employment()[MONTHS + month];
      areas.addAll(
          survey.estimate(
              month,
              panel,
              panel.of(openings),
              panel.of(employment),
              population.byState(employment)));
      ImputedOpenings imputed =
          ImputedOpenings.of(
              population, states, panel.units(), month, streams.shared("donors " + month));
      double[] benchmarked =
          HotDeck.benchmark(
              imputed.openings(),
              generator.series().regions(),
              region -> areas.get(first + states + region).estimate());
      System.arraycopy(population.byState(openings), 0, truth, first, states);
      System.arraycopy(benchmarked, 0, synthetic, first, states);
      System.arraycopy(imputed.fallbackShares(), 0, fallbacks, first, states);
    }
    double[] x = new double[truth.length];
    Arrays.setAll(x, area -> synthetic[area] / areas.get(area).offset());
    OpeningsSample sample = new OpeningsSample(areas, names, x, () -> units(panel, population));
    return new Replicate<>(
        new Year(sample, synthetic, fallbacks),
        rows.of(truth),
        Map.of(Outcome.BASELINE, rows.of(sample.column(CountData.Area::estimate))),
        null);
  }

  /** Returns a row for each draw in each month. */
  private Sheet units(UnitSample panel, MonthlyGenerator.Population population) {
    int size = panel.size();
    IntUnaryOperator month = line -> line / size;
    IntUnaryOperator unit = line -> panel.units()[line % size];
    return new Sheet(MONTHS * size)
        .number("period", line -> month.applyAsInt(line) + 1)
        .text("domain", line -> names.get(survey.domainOf(unit.applyAsInt(line))))
        .text("stratum", line -> "h" + (panel.strata()[line % size] + 1))
        .number("weight", line -> panel.weights()[line % size])
        .number("y", line -> population.openings()[month.applyAsInt(line)][unit.applyAsInt(line)])
        .number(
            "employment",
            line ->
                population.employment()[MONTHS + month.applyAsInt(line)][unit.applyAsInt(line)]);
  }

  @Override
  public Assignment assign(Year year, Offer offer) {
    return year.sample().assign(offer, zeros).then(rows::of);
  }

  @Override
  public List<EstimatorFactory<Year>> ownEstimators() {
    return List.of(
        EstimatorFactory.of("direct", (year, random) -> rows.of(year.sample().direct())),
        EstimatorFactory.of(
            "synthetic",
            (year, random) ->
                rows.of(
                    Estimates.of(year.synthetic()).with(MonthlyRows.FALLBACK, year.fallbacks()))));
  }
}
