package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectEstimator;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.Regressions;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.tables.maps.Neighbours;

/**
 * Samples a population of units, and estimates each target directly in each domain.
 *
 * @param isPlainCensus whether the study is of a census and names no targets, so that it keeps the
 *     tables that its scripts were written for
 */
record SurveySimulator(
    Function<Streams, Population> populations,
    List<Target> targets,
    List<String> domains,
    Settings settings,
    boolean isPlainCensus,
    @Nullable Neighbours neighbours)
    implements Simulator<List<SurveySimulator.Observed>> {
  /** What estimators see of one target in one replicate, and its direct estimates. */
  record Observed(Problem problem, double[] direct) {}

  /** A population with its design made ready, and the truth of each target in turn. */
  record Population(Frame frame, Sampler sampler, double[] truth, boolean isBinary) {
    static Population of(Frame frame, Sampler sampler, List<Target> targets) {
      int[] present =
          IntStream.range(0, frame.members.length)
              .filter(d -> frame.members[d].length > 0)
              .toArray();
      List<double[]> values = new ArrayList<>(frame.byDomain(frame.y));
      values.removeIf(set -> set.length == 0);
      double[] truth = new double[targets.size() * frame.members.length];
      Arrays.fill(truth, Double.NaN);
      for (int t = 0; t < targets.size(); t++) {
        double[] truths = targets.get(t).truths(values);
        for (int i = 0; i < present.length; i++) {
          truth[t * frame.members.length + present[i]] = truths[i];
        }
      }
      return new Population(frame, sampler, truth, Statistic.isBinary(frame.y));
    }
  }

  /** One sample, with what all its targets share. */
  private record Survey(
      Frame frame, Sampler.Drawn drawn, UnitDesign design, Units units, Sheet table) {}

  @Override
  public Replicate<List<Observed>> simulate(Streams streams) {
    Population population = populations.apply(streams);
    Frame frame = population.frame();
    Sampler.Drawn drawn = population.sampler().draw(streams);
    UnitSample entries = drawn.sample().entries();
    UnitDesign design = LonePsus.design(drawn, settings);
    design.useBalance(drawn.sample(), Textbook.isOn(settings));
    double[] y = entries.of(frame.y);
    Units units = design.units(entries.of(frame.domainOfUnit), entries.weights(), y);
    Survey survey = new Survey(frame, drawn, design, units, units(frame, drawn, y));
    DirectEstimator estimator =
        new DirectEstimator(
            units.asSource(),
            design.linearisation(),
            Arrays.stream(frame.members).mapToDouble(members -> members.length).toArray(),
            Textbook.isOn(settings));
    List<Observed> observed = new ArrayList<>();
    for (Target target : targets) {
      observed.add(observe(target, survey, target.direct(estimator, population.isBinary())));
    }
    double[] sizes = observed.get(0).problem().get(Need.SAMPLE_FACTS).sizes();
    int count = domains.size();
    int[] cells = new int[population.truth().length];
    Arrays.setAll(
        cells,
        row -> SurveyScorecard.cell(row / count, sizes[row % count] > 0, row % count, count));
    double[] direct =
        observed.stream().flatMapToDouble(one -> Arrays.stream(one.direct())).toArray();
    return new Replicate<>(observed, population.truth(), Map.of(Outcome.BASELINE, direct), cells);
  }

  @Override
  public Assignment assign(List<Observed> observed, Offer offer) {
    int count = domains.size();
    Assignment assignment = Assignment.ofAnswers(observed.size() * count);
    for (int t = 0; t < observed.size(); t++) {
      assignment.add(
          observed.get(t).problem(), IntStream.range(t * count, (t + 1) * count).toArray());
    }
    return assignment.byTarget();
  }

  private Observed observe(Target target, Survey survey, DirectEstimates direct) {
    Frame frame = survey.frame();
    SampleFacts facts = direct.facts();
    Map<String, double[]> covariates = frame.covariates(target);
    AreaData data =
        new AreaData(
            direct.values(),
            direct.variances(),
            facts.sizes(),
            DesignMatrix.of(domains.size(), true, covariates),
            DesignMatrix.of(domains.size(), false, Map.of()));
    Sheet areas = new Sheet(domains.size()).text("domain", domains::get);
    frame.groups.ifPresent(groups -> areas.text("group", groups));
    areas
        .number("estimate", data.estimates())
        .number("variance", data.variances())
        .number("n", data.sizes())
        .number("units", domain -> frame.members[domain].length);
    covariates.forEach(areas::number);
    if (!Textbook.isOn(settings)) {
      Map<String, double[]> more = new LinkedHashMap<>();
      more.put("df", facts.degrees());
      more.put(
          "exact",
          IntStream.range(0, domains.size())
              .mapToDouble(d -> facts.isExact()[d] ? 1 : 0)
              .toArray());
      more.keySet().removeAll(covariates.keySet());
      more.forEach(areas::number);
    }
    Problem.Builder problem =
        Regressions.problem(domains::get, frame.groups.orElse(Regressions.ONE_GROUP), data)
            .target(isPlainCensus ? (target.isTotal() ? "total" : "mean") : target.name())
            .offer(Need.AREAS, () -> areas)
            .offer(Need.SAMPLE_FACTS, () -> facts)
            .offer(Need.UNITS, survey::table)
            .offer(Need.POPULATION, frame::withoutY)
            .offer(
                Need.MICRODATA,
                () -> FrameMicrodata.of(frame, survey.drawn(), survey.design(), target.statistic()))
            .offer(Need.PROPORTIONS, () -> Regressions.proportions(data, kishSizes(facts)))
            .offer(Need.REGRESSION, () -> Regressions.checked(data));
    Optional.ofNullable(neighbours).ifPresent(map -> problem.offer(Need.NEIGHBOURS, map::links));
    if (target.statistic().isAdditive()) {
      Covariances covariances =
          rows ->
              survey
                  .design()
                  .linearisation()
                  .betweenDomains(survey.units().forStatistic(target.statistic()), rows);
      problem.offer(Need.COVARIANCES, () -> covariances);
    }
    Optional.ofNullable(direct.woodruff())
        .ifPresent(limits -> problem.offer(Need.QUANTILE_INTERVALS, () -> wholeIntervals(limits)));
    return new Observed(problem.build(), direct.values());
  }

  /** Half an interval, or one of no width, cannot be scored. */
  private static Estimates wholeIntervals(Estimates given) {
    double[] sds = given.column(Estimates.SD);
    Estimates whole = given;
    for (String end : List.of(Estimates.SD, Estimates.LOWER, Estimates.UPPER)) {
      double[] limits = given.column(end).clone();
      Arrays.setAll(limits, d -> sds[d] > 0 ? limits[d] : Double.NaN);
      whole = whole.with(end, limits);
    }
    return whole;
  }

  private Sheet units(Frame frame, Sampler.Drawn drawn, double[] y) {
    int[] units = drawn.sample().entries().units();
    Sheet sheet =
        new Sheet(units.length)
            .text("domain", entry -> frame.domainOf(units[entry]))
            .text("stratum", drawn.strata());
    drawn.psus().ifPresent(psus -> sheet.text("psu", psus));
    if (!isPlainCensus) {
      sheet.number("row", entry -> units[entry] + 1);
    }
    sheet.number("weight", drawn.sample().entries().weights()).number("y", y);
    return frame.addUnits(sheet, entry -> units[entry]);
  }

  /** A domain without a sample has NaN. */
  private static double[] kishSizes(SampleFacts facts) {
    return Arrays.stream(facts.kishSizes()).map(size -> size > 0 ? size : Double.NaN).toArray();
  }
}
