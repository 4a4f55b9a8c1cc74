package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.Lognormal;
import org.saelab.results.measure.Outcome;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.OracleWeights;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.papers.aspep.composite.JamesSteinComposite;
import org.saelab.studies.papers.aspep.composite.OptimalComposite;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Samples of governments, and the estimators of sections 2.3 and 3.3 on all five variables. */
final class AspepSimulator implements Simulator<GovernmentSurvey.Observed> {
  /** The column of each state's sampled share of its pairs of government and function. */
  static final String SAMPLING_FRACTION = "sampling_fraction";

  static final Offer LOGS =
      new Offer(
          "logs",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS, Need.RAW_SUMS),
          LogDomains.DESCRIPTION);

  private static final Set<String> WITHOUT_VARIANCES =
      Set.of(
          "cog",
          "raw",
          "synthetic",
          "altcom1",
          "altcom",
          "altcom1" + OracleWeights.TWIN,
          "altcom" + OracleWeights.TWIN);

  private final AspepFrame frame;
  private final JamesSteinComposite composite;
  private final UnaryOperator<Estimator<GovernmentSurvey.Observed>> belowRaw;
  private final SamplingFractions fractions;
  private final ScoredRows rows;
  private final double[] truth;

  /** Takes what turns COM1 into COM, and ALTCOM1 into ALTCOM. */
  AspepSimulator(
      AspepFrame frame,
      JamesSteinComposite composite,
      UnaryOperator<Estimator<GovernmentSurvey.Observed>> belowRaw) {
    this.belowRaw = belowRaw;
    this.frame = frame;
    this.composite = composite;
    fractions = new SamplingFractions(frame.census(), frame.design().stratified());
    rows = ScoredRows.all(frame.domains());
    truth = frame.census().later().cellTotals();
  }

  @Override
  public Replicate<GovernmentSurvey.Observed> simulate(Streams streams) {
    return replicate(frame.observe(List.of(streams), /* withVariances= */ true).get(0));
  }

  /** A batch is about 15 MB of samples and totals, however large the census. */
  @Override
  public int batchSize() {
    int valuesPerSample = Math.max(frame.census().governments().size(), 10 * truth.length);
    return Math.max(1, Math.min(64, 6_000_000 / valuesPerSample));
  }

  @Override
  public List<Replicate<GovernmentSurvey.Observed>> simulateEach(
      List<Streams> replicates, Set<String> estimators) {
    boolean withVariances = !WITHOUT_VARIANCES.containsAll(estimators);
    return frame.observe(replicates, withVariances).stream().map(this::replicate).toList();
  }

  private Replicate<GovernmentSurvey.Observed> replicate(GovernmentSurvey.Observed sample) {
    return new Replicate<>(
        sample, truth, Map.of(Outcome.RAW, sample.raw(), Outcome.BASELINE, sample.direct()), null);
  }

  @Override
  public Assignment assign(GovernmentSurvey.Observed sample, Offer offer) {
    GovernmentAreas areas = new GovernmentAreas(frame, sample);
    if (!offer.equals(LOGS)) {
      return areas.assign(rows);
    }
    double[] logVariances = Lognormal.logVariances(sample.direct(), sample.variances());
    Arrays.setAll(
        logVariances,
        cell -> logVariances[cell] > LogCovariances.LEAST_VARIANCE ? logVariances[cell] : 0);
    List<LogDomains> variables = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (int variable : rows.variables()) {
      LogDomains logs =
          new LogDomains(
              frame, sample, variable, domain -> logVariances[AspepFrame.cell(domain, variable)]);
      variables.add(logs);
      problems.add(logs.problem(areas.sizes()).build());
    }
    return LogDomains.assign(
        variables, problems, rows, () -> AspepFrame.valuesOf(belowRaw.apply(composite), sample));
  }

  @Override
  public List<EstimatorFactory<GovernmentSurvey.Observed>> ownEstimators() {

    return List.of(
        EstimatorFactory.of("cog", (data, random) -> Estimates.of(data.previous())),
        EstimatorFactory.of("raw", (data, random) -> Estimates.of(data.raw())),
        EstimatorFactory.of(
            "direct", (data, random) -> Estimates.normal(data.direct(), data.variances())),
        EstimatorFactory.of("synthetic", (data, random) -> Estimates.of(data.synthetic())),
        EstimatorFactory.of("com1", this::preliminaryComposite),
        EstimatorFactory.of("com", belowRaw.apply(composite)),
        EstimatorFactory.weighted(
            "altcom1", OptimalComposite.PARTS, new OptimalComposite(UnaryOperator.identity())),
        EstimatorFactory.weighted(
            "altcom", OptimalComposite.PARTS, new OptimalComposite(belowRaw)));
  }

  private Estimates preliminaryComposite(
      GovernmentSurvey.Observed data, UniformRandomProvider random) {
    return composite
        .estimate(data, random)
        .with(SAMPLING_FRACTION, fractions.byCell(data.sample()));
  }
}
