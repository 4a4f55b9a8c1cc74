package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.estimators.direct.DomainCovariances;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.StratifiedPlan;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.studies.engine.Assignment;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.Simulator;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.internal.Regressions;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Need;

/** Samples a fixed population, and estimates each domain directly with its linearised variance. */
final class SurveySimulator implements Simulator<SurveySimulator.Drawn> {
  static final Offer OFFER =
      new Offer(
          "areas",
          Set.of(
              Need.AREAS,
              Need.UNITS,
              Need.POPULATION,
              Need.REGRESSION,
              Need.GROUPS,
              Need.COVARIANCES),
          "each domain's direct estimate, regressed on the auxiliary columns; the groups are those"
              + " of the setting group, or else one");

  /** A sample with its direct estimates, and the means to their covariances. */
  record Drawn(UnitSample sample, AreaData areas, Covariances covariances) {}

  private final CensusFrame frame;
  private final StratifiedPlan plan;
  private final DesignMatrix covariates;
  private final int domains;

  SurveySimulator(CensusFrame frame, StratifiedPlan plan) {
    this.frame = frame;
    this.plan = plan;
    domains = frame.domains.size();
    covariates = DesignMatrix.of(domains, true, frame.covariates);
    covariates.requireEstimable(IntStream.range(0, domains).toArray());
  }

  @Override
  public Replicate<Drawn> simulate(Streams streams) {
    UnitSample sample = plan.draw(streams.shared("sample"));
    Clusters clusters = plan.clusters(sample);
    double[] ones = new double[sample.size()];
    Arrays.fill(ones, 1);
    DomainEstimator estimator =
        new DomainEstimator(
            sample.weights(),
            new double[][] {sample.of(frame.y)},
            frame.totals ? null : ones,
            sample.of(frame.domainOfUnit),
            domains);
    DomainEstimates direct = estimator.linearised(clusters, DomainEstimator.LonePsu.ADJUST);
    double[] estimates = new double[domains];
    double[] variances = new double[domains];
    int[] cells = new int[domains];
    for (int d = 0; d < domains; d++) {
      boolean sampled = direct.sizes()[d] > 0;
      estimates[d] = sampled ? direct.values()[d][0] : Double.NaN;
      variances[d] = direct.usableVariance(d, 0);
      cells[d] = sampled ? d : domains + d;
    }
    DesignMatrix none = DesignMatrix.of(domains, false, Map.of());
    AreaData areas = new AreaData(estimates, variances, direct.sizes(), covariates, none);
    Drawn drawn =
        new Drawn(sample, areas, rows -> DomainCovariances.matrix(estimator, clusters, rows));
    return new Replicate<>(drawn, frame.truth, Map.of(Outcome.BASELINE, estimates), cells);
  }

  @Override
  public Assignment assign(Drawn drawn, Offer offer) {
    return Assignment.of(
        Regressions.problem(
                frame.domains::get, frame.groups.orElse(Regressions.ONE_GROUP), drawn.areas())
            .offer(Need.AREAS, () -> areas(drawn.areas()))
            .offer(Need.UNITS, () -> units(drawn.sample()))
            .offer(Need.POPULATION, this::population)
            .offer(Need.REGRESSION, () -> Regressions.checked(drawn.areas()))
            .offer(Need.COVARIANCES, drawn::covariances)
            .build());
  }

  private Sheet areas(AreaData data) {
    Sheet areas = new Sheet(domains).text("domain", frame.domains::get);
    frame.groups.ifPresent(groups -> areas.text("group", groups));
    areas
        .number("estimate", data.estimates())
        .number("variance", data.variances())
        .number("n", data.sizes())
        .number("units", frame.counts);
    frame.covariates.forEach(areas::number);
    return areas;
  }

  private Sheet units(UnitSample sample) {
    int[] units = sample.units();
    Sheet sheet =
        new Sheet(units.length)
            .text("domain", i -> frame.domains.get(frame.domainOfUnit[units[i]]))
            .text("stratum", i -> frame.strata.apply(units[i]))
            .number("weight", sample.weights())
            .number("y", sample.of(frame.y));
    frame.unitColumns.forEach((name, values) -> sheet.number(name, i -> values[units[i]]));
    return sheet;
  }

  private Sheet population() {
    Sheet sheet =
        new Sheet(frame.y.length)
            .text("domain", unit -> frame.domains.get(frame.domainOfUnit[unit]))
            .text("stratum", frame.strata);
    frame.unitColumns.forEach(sheet::number);
    return sheet;
  }
}
