package org.saelab.benchmarks.micro;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.Products;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.totals.RatioEstimator;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.population.census.CensusGenerator;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.population.compensation.JobDomains;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.population.employment.StateSeries;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;
import org.saelab.studies.papers.aspep.design.CutoffDesign;
import org.saelab.studies.papers.aspep.totals.HalfSampleVariance;
import org.saelab.studies.papers.aspep.totals.HorvitzThompson;
import org.saelab.studies.papers.aspep.totals.TotalVariance;

/** One call of each population generator, design and variance estimator. */
@State(Scope.Thread)
public class SurveyBenchmark {
  /** What is timed. */
  @Param({
    "employment",
    "monthly",
    "census",
    "deviation",
    "series",
    "jobs",
    "srs",
    "srs-wr",
    "poisson",
    "pps-systematic",
    "pps-wr",
    "sampford",
    "cutoff",
    "variance-design",
    "variance-half-samples",
    "variance-ratio",
    "variance-linearised",
    "variance-replicated"
  })
  public String part = "";

  private Supplier<?> work = () -> "";

  @Setup
  public void prepare(Workload load) {
    UniformRandomProvider random = load.random();
    work =
        DesignKind.labels().contains(part)
            ? design(load.scale, random)
            : part.matches("variance-(ratio|linearised|replicated)")
                ? domains(load.scale, random)
                : part.matches("cutoff|variance-.*")
                    ? governments(load.scale, random)
                    : population(load.scale, random);
  }

  @Benchmark
  public Object call() {
    return work.get();
  }

  private Supplier<?> population(int scale, UniformRandomProvider random) {
    EmploymentFrame frame =
        new EmploymentFrame(
            new double[] {20_000},
            new double[] {50.0 * scale},
            new double[] {2, 10, 20, 40, 100, 1000},
            new double[] {70, 11, 9, 7, 2, 1});
    StateSeries states = StateSeries.generated();
    return switch (part) {
      case "employment" ->
          () ->
              new EmploymentGenerator(frame, 0.02, 0.3, 0.7, 0.1, 1, false)
                  .generate(new int[0], random);
      case "monthly" ->
          () ->
              new MonthlyGenerator(
                      states, MonthlyGenerator.frameSizes(states, 40_000 * scale), 0.9, 0)
                  .generate(random);
      case "census" ->
          () -> CensusGenerator.generate(CensusGenerator.REAL_GOVERNMENTS * scale, random);
      case "deviation" ->
          () ->
              new DeviationGenerator(new double[100 * scale], new double[] {5, 10}, 1, 1, 1, 4, 3)
                  .generate(random, random);
      case "series" -> () -> EmploymentSeries.generate(scale, random);
      default -> () -> new JobDomains(759 * scale, null, random);
    };
  }

  private Supplier<?> design(int scale, UniformRandomProvider random) {
    double[] sizes =
        ZigguratSampler.NormalizedGaussian.of(random)
            .samples(90_000L * scale)
            .map(Math::exp)
            .toArray();
    StratifiedDesign design =
        new StratifiedDesign(
            List.of(
                Stratum.of(
                    "all",
                    new int[0],
                    IntStream.range(0, sizes.length).toArray(),
                    DesignKind.named(part).of(sizes, 10_000 * scale))));
    return () -> design.draw(random);
  }

  private Supplier<?> governments(int scale, UniformRandomProvider random) {
    GovernmentCensus census =
        CensusGenerator.generate(CensusGenerator.REAL_GOVERNMENTS * scale, random);
    StratifiedDesign design = CutoffDesign.byRule(census, OptionalInt.empty(), 0.58).stratified();
    List<Sample> sample = List.of(design.draw(random));
    HorvitzThompson totals = HorvitzThompson.of(census.later(), design, TotalVariance.Form.DESIGN);
    return switch (part) {
      case "cutoff" -> () -> design.draw(random);
      case "variance-design" -> () -> totals.totals(sample, true);
      default -> () -> new HalfSampleVariance(census.later()).estimate(sample.get(0));
    };
  }

  private Supplier<?> domains(int scale, UniformRandomProvider random) {
    boolean ratio = part.endsWith("ratio");
    int units = (ratio ? 817 : 36_800) * scale;
    int count = (ratio ? 50 : 16_000) * scale;
    double[] values = random.doubles(units).toArray();
    int[] strata = IntStream.range(0, units).map(unit -> unit % 24).toArray();
    int[] domains = random.ints(units, 0, count).toArray();
    double[][] y = {random.doubles(units).toArray()};
    UnitDesign design =
        UnitDesign.of(
            new StagedSample(
                new UnitSample(new int[units], values, strata), List.of(Clusters.ofDraws(strata))),
            LonePsu.FAIL);
    Units sample = new Units(domains, design.places(), values, y, values, new double[0][]);
    Clusters clusters = Clusters.ofDraws(strata);
    return switch (part) {
      case "variance-ratio" ->
          () ->
              new RatioEstimator(strata, values, values, values)
                  .totals(domains, new double[count], null);
      case "variance-linearised" ->
          () -> design.linearisation().estimate(sample.asSource(), Products.all(1));
      default ->
          () ->
              SurveyEstimates.replicated(
                  sample, count, ReplicateWeights.balanced(clusters, values, 0.5, 120));
    };
  }
}
