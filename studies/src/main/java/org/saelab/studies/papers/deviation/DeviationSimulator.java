package org.saelab.studies.papers.deviation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.methods.Regressions;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.measures.ScreeningScores;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** One pair of b and λ of equation 15. All pairs share their random numbers. */
record DeviationSimulator(DeviationGenerator generator, List<String> names, boolean scalesPriors)
    implements Simulator<AreaData> {
  static final String TRUE_VARIANCE = "true_variance";

  static final Offer OFFER =
      new Offer(
          "areas",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS, Need.COVARIANCES),
          "the direct estimates, regressed on x; the domains are one group, and their sampling"
              + " errors are independent");

  @Override
  public Replicate<AreaData> simulate(Streams streams) {
    DeviationGenerator.Domains domains =
        generator.generate(streams.shared("domains"), streams.shared("variances"));
    DesignMatrix covariates = DesignMatrix.of(names.size(), true, Map.of("x", domains.x()));
    return new Replicate<>(
        AreaData.of(domains.estimates(), domains.variances(), covariates),
        domains.truth(),
        Map.of(Outcome.BASELINE, domains.estimates(), TRUE_VARIANCE, domains.trueVariances()),
        null);
  }

  @Override
  public Assignment assign(AreaData data, Offer offer) {
    Problem problem =
        Regressions.problem(names::get, Regressions.ONE_GROUP, data)
            .offer(Need.AREAS, () -> areas(data))
            .offer(Need.COVARIANCES, () -> Regressions.independent(data.variances()))
            .build();
    Assignment assignment = Assignment.of(problem).then(ScreeningScores::flagged);
    return scalesPriors ? assignment : assignment.publishedPriors();
  }

  /** The sample size that the variances' gamma shape stands for is 2 × shape + 1. */
  private Sheet areas(AreaData data) {
    return new Sheet(data.rows())
        .text("domain", names::get)
        .number("estimate", data.estimates())
        .number("variance", data.variances())
        .number("n", d -> 2 * generator.varianceShape() + 1)
        .number("x", data.covariates().column(1));
  }
}
