package org.saelab.studies.census;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Overview;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.Settings;

/** A domain counts towards one cell when it is sampled, and towards another when it is not. */
final class CensusExperiment implements Experiment<CensusExperiment.Drawn> {
  /** The direct estimates, and the sampled units with their weights. */
  record Drawn(AreaData areas, int[] units, double[] weights) {}

  private final CensusFrame frame;
  private final StratifiedDesign design;
  private final DesignKind kind;
  private final Settings settings;
  private final String variable;
  private final DesignMatrix covariates;
  private final double[] uncertain;
  private final Layout layout;

  CensusExperiment(CensusFrame frame, StratifiedDesign design, DesignKind kind, Settings settings) {
    this.frame = frame;
    this.design = design;
    this.kind = kind;
    this.settings = settings;
    int count = frame.domains.size();
    variable = settings.get(CensusStudy.Y);
    covariates = DesignMatrix.of(count, true, frame.covariates);
    covariates.requireEstimable(IntStream.range(0, count).toArray());
    uncertain =
        design.strata().stream().mapToDouble(stratum -> stratum.uncertain().length).toArray();
    layout =
        Layout.of(
            IntStream.range(0, 2 * count)
                .mapToObj(
                    cell ->
                        new Layout.Cell(
                            variable,
                            frame.domains.get(cell % count) + (cell < count ? "" : "-unsampled")))
                .toList(),
            new TreeMap<>(
                Map.<String, IntPredicate>of(
                    "all",
                    cell -> true,
                    "sampled",
                    cell -> cell < count,
                    "unsampled",
                    cell -> cell >= count)));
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
  public Focus focus() {
    return new Focus(variable, "sampled", "rmse");
  }

  @Override
  public List<Contender<Drawn>> contenders() {
    return GaussianSettings.estimators(settings, true, ChainPlan.STUDY).entrySet().stream()
        .map(
            entry ->
                Contender.<Drawn>of(
                    entry.getKey(),
                    (drawn, random) -> {
                      if (!entry.getKey().equals("direct")) {
                        covariates.requireEstimable(drawn.areas().withKnownVariances().sampled());
                      }
                      return entry.getValue().estimate(drawn.areas(), random);
                    }))
        .toList();
  }

  /**
   * Certainties have no variance. SRS has its finite-population correction; the other designs are
   * taken as with replacement.
   */
  @Override
  public Replicate<Drawn> simulate(Streams streams) {
    Sample sample = design.draw(streams.shared("sample"));
    int[] certain = design.certainties();
    int count = frame.domains.size();
    int[] units =
        IntStream.concat(sample.draws().map(sample::unit), Arrays.stream(certain)).toArray();
    double[] weights =
        DoubleStream.concat(
                sample.draws().mapToDouble(sample::weight),
                Arrays.stream(certain).mapToDouble(unit -> 1))
            .toArray();
    int[] strata =
        IntStream.concat(
                IntStream.range(0, sample.strata())
                    .flatMap(h -> IntStream.range(sample.start(h), sample.end(h)).map(draw -> h)),
                Arrays.stream(certain).map(unit -> sample.strata()))
            .toArray();
    Clusters clusters =
        new Clusters(
            IntStream.range(0, units.length).toArray(),
            strata,
            (h, n) ->
                h == uncertain.length
                    ? 1
                    : kind == DesignKind.SRS ? n / Math.max(1, uncertain[h]) : 0);
    DomainEstimates direct =
        new DomainEstimator(
                weights,
                new double[][] {Arrays.stream(units).mapToDouble(unit -> frame.y[unit]).toArray()},
                frame.totals ? null : Arrays.stream(weights).map(weight -> 1).toArray(),
                Arrays.stream(units).map(unit -> frame.domainOfUnit[unit]).toArray(),
                count)
            .linearised(clusters, DomainEstimator.LonePsu.ADJUST);
    double[] estimates =
        IntStream.range(0, count)
            .mapToDouble(d -> direct.sizes()[d] > 0 ? direct.values()[d][0] : Double.NaN)
            .toArray();
    AreaData areas =
        new AreaData(
            estimates,
            IntStream.range(0, count).mapToDouble(d -> direct.usableVariance(d, 0)).toArray(),
            direct.sizes(),
            covariates,
            DesignMatrix.of(count, false, Map.of()));
    return new Replicate<>(
        new Drawn(areas, units, weights),
        frame.truth,
        Map.of(Outcome.BASELINE, estimates),
        IntStream.range(0, count).map(d -> direct.sizes()[d] > 0 ? d : count + d).toArray());
  }

  @Override
  public int keptReplicates() {
    return Math.max(1, 1000 / frame.domains.size());
  }

  @Override
  public List<Question> questions(Drawn drawn) {
    int[] units = drawn.units();
    Sheet areas =
        new Sheet(frame.domains.size())
            .text("domain", frame.domains::get)
            .number("estimate", drawn.areas().estimates())
            .number("variance", drawn.areas().variances())
            .number("n", drawn.areas().sizes())
            .number("units", frame.counts);
    Sheet sample =
        new Sheet(units.length)
            .text("domain", i -> frame.domains.get(frame.domainOfUnit[units[i]]))
            .text("stratum", i -> frame.strata.apply(units[i]))
            .number("weight", drawn.weights())
            .number("y", i -> frame.y[units[i]]);
    frame.covariates.forEach(areas::number);
    frame.unitColumns.forEach((name, values) -> sample.number(name, i -> values[units[i]]));
    return Question.whole(areas, () -> Optional.of(sample));
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    Presentation all = Presentation.empty();
    results.forEach(
        one ->
            all.headline()
                .add(
                    Overview.accuracy(
                        one,
                        "accuracy",
                        variable,
                        List.of("sampled", "unsampled"),
                        List.of("bias", "rmse", "coverage", "length"))));
    return all;
  }
}
