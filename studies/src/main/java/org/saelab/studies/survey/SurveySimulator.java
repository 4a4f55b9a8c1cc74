package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.indicator.DirectIndicators;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.engine.Assignment;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.Simulator;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.internal.Regressions;
import org.saelab.studies.internal.maps.Neighbours;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Samples a population of units, and estimates each target directly in each domain. */
final class SurveySimulator implements Simulator<List<Observed>> {
  /** A population with its design made ready, and the truth of each target in turn. */
  record Population(Frame frame, Sampler sampler, double[] truth) {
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
      return new Population(frame, sampler, truth);
    }
  }

  private final Function<Streams, Population> populations;
  private final List<Target> targets;
  private final List<String> domains;
  private final boolean isPlainCensus;
  private final @Nullable Neighbours neighbours;

  /**
   * A plain census study has no targets, and keeps the tables that its scripts were written for.
   */
  SurveySimulator(
      Function<Streams, Population> populations,
      List<Target> targets,
      Domains domains,
      boolean isPlainCensus,
      @Nullable Neighbours neighbours) {
    this.neighbours = neighbours;
    this.populations = populations;
    this.targets = targets;
    this.domains = domains.names();
    this.isPlainCensus = isPlainCensus;
  }

  @Override
  public Replicate<List<Observed>> simulate(Streams streams) {
    Population population = populations.apply(streams);
    Frame frame = population.frame();
    Sampler.Drawn drawn = population.sampler().draw(streams);
    UnitSample entries = drawn.sample().entries();
    DirectIndicators indicators =
        new DirectIndicators(drawn.sample(), entries.of(frame.domainOfUnit), domains.size());
    double[] y = entries.of(frame.y);
    Sheet units = units(frame, drawn, y);
    List<Observed> observed = new ArrayList<>();
    for (Target target : targets) {
      observed.add(observe(target, frame, indicators, y, units, drawn.sample()));
    }
    double[] sizes = indicators.sizes();
    return Observed.replicate(observed, population.truth(), domain -> sizes[domain] > 0);
  }

  @Override
  public Assignment assign(List<Observed> observed, Offer offer) {
    return Observed.assign(observed);
  }

  @Override
  public List<Contender<List<Observed>>> ownEstimators() {
    return Observed.ownEstimators();
  }

  private Observed observe(
      Target target,
      Frame frame,
      DirectIndicators indicators,
      double[] y,
      Sheet units,
      StagedSample sample) {
    DirectIndicators.Result direct = target.direct(indicators, y);
    Map<String, double[]> covariates = frame.covariates(target);
    AreaData data =
        new AreaData(
            direct.estimates().values(),
            direct.variances(),
            indicators.sizes(),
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
    Problem.Builder problem =
        Regressions.problem(domains::get, frame.groups.orElse(Regressions.ONE_GROUP), data)
            .target(isPlainCensus ? (target.isTotal() ? "total" : "mean") : target.name())
            .offer(Need.AREAS, () -> areas)
            .offer(Need.UNITS, () -> units)
            .offer(Need.POPULATION, frame::withoutY)
            .offer(
                Need.MICRODATA,
                () -> new FrameMicrodata(frame, sample, List.of(target.statistic())))
            .offer(
                Need.PROPORTIONS,
                () -> Regressions.proportions(data, effectiveSizes(frame, sample.entries())))
            .offer(Need.REGRESSION, () -> Regressions.checked(data));
    Optional.ofNullable(neighbours).ifPresent(map -> problem.offer(Need.NEIGHBOURS, map::links));
    target
        .covariances(indicators, y)
        .ifPresent(covariances -> problem.offer(Need.COVARIANCES, () -> covariances));
    return new Observed(problem.build(), direct.estimates());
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

  /** Returns Kish's (Σ w)² / Σ w² of each domain. */
  private double[] effectiveSizes(Frame frame, UnitSample entries) {
    double[] sums = new double[domains.size()];
    double[] squares = new double[sums.length];
    int[] domainOfEntry = entries.of(frame.domainOfUnit);
    for (int entry = 0; entry < domainOfEntry.length; entry++) {
      sums[domainOfEntry[entry]] += entries.weights()[entry];
      squares[domainOfEntry[entry]] += entries.weights()[entry] * entries.weights()[entry];
    }
    Arrays.setAll(sums, d -> sums[d] * sums[d] / squares[d]);
    return sums;
  }
}
