package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.results.measure.Outcome;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.papers.aspep.composite.CompositeError;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.papers.aspep.composite.JamesSteinComposite;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Samples of governments for the hierarchical models, beside the composites. */
final class BayesSimulator implements Simulator<BayesSimulator.Drawn> {
  static final Offer LOGS =
      new Offer(
          "logs",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS, Need.COVARIANCES, Need.RAW_SUMS),
          LogDomains.DESCRIPTION);

  /** A sample, and each scored variable as the models see it. The models share the problems. */
  record Drawn(
      GovernmentSurvey.Observed sample,
      GovernmentAreas areas,
      List<LogDomains> logs,
      List<Problem> problems) {}

  /** Gives Ψ of a sample's scored variable, by its place among those. */
  @FunctionalInterface
  interface Psi {
    LogCovariances of(GovernmentSurvey.Observed sample, int place);
  }

  private final AspepFrame frame;
  private final JamesSteinComposite composite;
  private final Psi psi;
  private final BayesScorecard scorecard;
  private final ScoredRows rows;
  private final double[] truth;

  BayesSimulator(
      AspepFrame frame, JamesSteinComposite composite, Psi psi, BayesScorecard scorecard) {
    this.frame = frame;
    this.composite = composite;
    this.psi = psi;
    this.scorecard = scorecard;
    rows = scorecard.rows();
    truth = rows.pick(frame.census().later().cellTotals());
  }

  @Override
  public Replicate<Drawn> simulate(Streams streams) {
    GovernmentSurvey.Observed sample =
        frame.observe(List.of(streams), /* withVariances= */ true).get(0);
    Drawn drawn =
        new Drawn(sample, new GovernmentAreas(frame, sample), new ArrayList<>(), new ArrayList<>());
    for (int place = 0; place < rows.variables().length; place++) {
      LogCovariances covariances = psi.of(sample, place);
      LogDomains logs =
          new LogDomains(
              frame, sample, rows.variables()[place], domain -> covariances.of(domain, domain));
      drawn.logs().add(logs);
      drawn
          .problems()
          .add(
              logs.problem(drawn.areas().sizes())
                  .offer(Need.COVARIANCES, () -> covariances.among(logs.domains()))
                  .checkedSets(scorecard.groupsAmong(logs))
                  .build());
    }
    return new Replicate<>(
        drawn,
        truth,
        Map.of(Outcome.RAW, rows.pick(sample.raw()), Outcome.BASELINE, rows.pick(sample.direct())),
        null);
  }

  @Override
  public Assignment assign(Drawn drawn, Offer offer) {
    Assignment assignment =
        offer.equals(LOGS)
            ? LogDomains.assign(
                drawn.logs(),
                drawn.problems(),
                rows,
                () -> rows.pick(AspepFrame.com(composite, drawn.sample())))
            : drawn.areas().assign(rows);
    return assignment.then(answers -> scorecard.withGroupFigures(answers, drawn.logs()));
  }

  @Override
  public List<EstimatorFactory<Drawn>> ownEstimators() {
    return List.of(
        EstimatorFactory.of("direct", (drawn, random) -> direct(drawn)),
        EstimatorFactory.of(
            "com1",
            (drawn, random) ->
                Estimates.of(rows.pick(composite.estimate(drawn.sample(), random).values()))),
        EstimatorFactory.of("com", (drawn, random) -> com(drawn)));
  }

  private Estimates direct(Drawn drawn) {
    GovernmentSurvey.Observed sample = drawn.sample();
    Estimates direct = Estimates.normal(rows.pick(sample.direct()), rows.pick(sample.variances()));
    return scorecard.withGroupFigures(direct, drawn.logs());
  }

  private Estimates com(Drawn drawn) {
    double[] values = AspepFrame.com(composite, drawn.sample());
    double[] errors = CompositeError.of(values, drawn.sample());
    Estimates com = Estimates.of(rows.pick(values)).with(Estimates.SD, rows.pick(errors));
    return scorecard.withGroupFigures(com, drawn.logs());
  }
}
