package org.saelab.studies.papers.jolts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;

/** A new population and sample in each replicate, as in the paper's Appendix A. */
record JoltsSimulator(
    EmploymentGenerator generator,
    double @Nullable [] keptX,
    OpeningsSurvey survey,
    List<String> names,
    String zeros)
    implements Simulator<JoltsSimulator.Drawn> {
  /**
   * A sample, and what only the oracles may see.
   *
   * @param trueVariances each domain's sampling variance, from the population
   */
  record Drawn(OpeningsSample sample, double[] trueVariances) {}

  /** The column of the sampling variances that an estimator finds. */
  static final String VARIANCE = "variance";

  /** The column of sample sizes. */
  static final String SIZE = "n";

  @Override
  public Replicate<Drawn> simulate(Streams streams) {
    UnitSample sample = survey.draw(streams.shared("sample"));
    int[] distinct = Arrays.stream(sample.units()).distinct().sorted().toArray();
    EmploymentGenerator.Population population =
        generator.generate(distinct, keptX, streams.shared("population"));
    double[] openings = new double[sample.size()];
    double[] staff = new double[sample.size()];
    for (int draw = 0; draw < sample.size(); draw++) {
      int place = Arrays.binarySearch(distinct, sample.units()[draw]);
      openings[draw] = population.unitOpenings()[place];
      staff[draw] = population.unitEmployment()[place];
    }
    int domains = generator.frame().domains();
    double[] x = Arrays.copyOf(population.x(), survey.areas());
    Arrays.fill(x, domains, x.length, Double.NaN);
    OpeningsSample data =
        new OpeningsSample(
            survey.estimate(0, sample, openings, staff, population.employment()),
            names,
            x,
            () -> units(sample, openings, staff));
    double[] direct = data.column(CountData.Area::estimate);
    int[] cells = new int[direct.length];
    Arrays.setAll(
        cells, area -> area < domains && Double.isNaN(direct[area]) ? survey.areas() + area : area);
    return new Replicate<>(
        new Drawn(
            data, AuthorsReading.trueVariances(generator.frame(), population, sample.units())),
        survey.withTotals(population.openings()),
        Map.of(Outcome.BASELINE, direct, SIZE, data.column(CountData.Area::size)),
        cells);
  }

  private Sheet units(UnitSample sample, double[] openings, double[] staff) {
    return new Sheet(sample.size())
        .text("domain", draw -> names.get(survey.domainOf(sample.units()[draw])))
        .text("stratum", draw -> "h" + (sample.strata()[draw] + 1))
        .number("weight", sample.weights())
        .number("y", openings)
        .number("employment", staff);
  }

  @Override
  public Assignment assign(Drawn drawn, Offer offer) {
    return drawn.sample().assign(offer, zeros).then(JoltsSimulator::withVariances);
  }

  private static Estimates withVariances(Estimates fit) {
    double[] smoothed = fit.columns().get(CountModel.SMOOTHED_VARIANCE);
    return smoothed == null ? fit : fit.with(VARIANCE, smoothed);
  }

  @Override
  public List<EstimatorFactory<Drawn>> ownEstimators() {
    return List.of(
        EstimatorFactory.of("direct", (drawn, random) -> direct(drawn.sample())),
        authorsReading(AuthorsReading.CS_FV),
        authorsReading(AuthorsReading.CS));
  }

  private static Estimates direct(OpeningsSample sample) {
    return sample.direct().with(VARIANCE, sample.column(CountData.Area::variance));
  }

  private static EstimatorFactory<Drawn> authorsReading(AuthorsReading reading) {
    return EstimatorFactory.seeingTruth(
        reading.name(),
        (drawn, random) ->
            withVariances(reading.fit(drawn.sample(), drawn.trueVariances(), random)));
  }
}
