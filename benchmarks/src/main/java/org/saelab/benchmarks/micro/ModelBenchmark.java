package org.saelab.benchmarks.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.grouped.DomainGroup;
import org.saelab.estimators.area.grouped.GroupedModel;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.count.CountPriors;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * One sweep with its record, and one whole fit of 1,000 draws, of each model on data like its
 * paper's.
 */
@State(Scope.Thread)
public class ModelBenchmark {
  /** The method. */
  @Param({"cs", "cs-fv", "mv", "fh", "fhs", "fhsc", "fh-by-group", "mfhcor", "fh-multivariate"})
  public String method = "";

  private Supplier<Posterior> fit =
      () -> {
        throw new IllegalStateException("not prepared");
      };
  private Runnable draw = () -> {};

  @Setup
  public void prepare(Workload load) {
    UniformRandomProvider random = load.random();
    Variates variates = new Variates(random);
    Model model =
        switch (method) {
          case "cs" -> counts(CountModel.Kind.CS, 1, 50 * load.scale, variates);
          case "cs-fv" -> counts(CountModel.Kind.CS_FV, 1, 50 * load.scale, variates);
          case "mv" -> counts(CountModel.Kind.MV, 12 * load.scale, 50, variates);
          case "fh-by-group", "mfhcor" -> grouped(49 * load.scale, variates);
          case "fh-multivariate" -> multivariate(16_107 * load.scale, variates);
          default ->
              new FayHerriotModel(
                  FayHerriotModel.Kind.valueOf(method.toUpperCase(Locale.ROOT)),
                  areas(100 * load.scale, variates),
                  new FayHerriotModel.Options(
                      true, false, Double.NaN, 10, false, false, ModelVariancePrior.PRINTED),
                  random);
        };
    Chain chain = Tuning.warmed(model, model.warmup(), random);
    double[] values = new double[model.targets() + model.parameters().size()];
    draw =
        () -> {
          chain.sweep();
          chain.record(values);
        };
    fit =
        () ->
            Posterior.sample(
                model,
                new ChainPlan(1, Math.min(1000, 150_000_000 / values.length), 0, false, 1),
                random);
  }

  @Benchmark
  public void sweep() {
    draw.run();
  }

  @Benchmark
  public Posterior wholeFit() {
    return fit.get();
  }

  private static AreaData areas(int count, Variates variates) {
    double[] x = DoubleStream.generate(variates::normal).limit(count).toArray();
    return AreaData.of(
        Arrays.stream(x).map(value -> value + 1.3 * variates.normal()).toArray(),
        DoubleStream.generate(() -> variates.gamma(3) / 6).limit(count).toArray(),
        DesignMatrix.of(count, true, Map.of("x", x)));
  }

  private static Model counts(CountModel.Kind kind, int months, int domains, Variates variates) {
    List<CountData.Area> areas = new ArrayList<>();
    for (int at = 0; at < months * (domains + 5); at++) {
      int i = at % (domains + 5);
      int level = i < domains ? 0 : i < domains + 4 ? 1 : 2;
      double members = level == 0 ? 1 : level == 1 ? domains / 4.0 : domains;
      double y = 1e5 * members * Math.exp(0.4 * variates.normal() / Math.sqrt(members));
      areas.add(
          new CountData.Area(
              at / (domains + 5),
              CountData.Level.values()[level],
              "r" + i % 4,
              y,
              y * y * 0.03 * variates.gamma(3) / members,
              16 * members,
              1e5));
    }
    return new CountModel(
        kind,
        new CountData(areas, DesignMatrix.of(areas.size(), true, Map.of())),
        CountPriors.PUBLISHED,
        true,
        false);
  }

  private Model grouped(int groups, Variates variates) {
    int size = 29;
    AreaData data = areas(groups * size, variates);
    boolean both = method.equals("mfhcor");
    return new GroupedModel(
        data,
        IntStream.range(0, groups)
            .mapToObj(
                g ->
                    new DomainGroup(
                        "g" + g,
                        IntStream.range(g * size, (g + 1) * size).toArray(),
                        new int[0],
                        !both
                            ? null
                            : Spectrum.of(
                                IntStream.range(0, size * size)
                                    .mapToDouble(
                                        at ->
                                            Math.sqrt(
                                                    data.variances()[g * size + at / size]
                                                        * data.variances()[g * size + at % size])
                                                * (at / size == at % size ? 1 : 0.3))
                                    .toArray(),
                                size)))
            .toList(),
        new GroupedModel.Options(
            both, false, false, 100, 10, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
        null,
        List.of());
  }

  private static Model multivariate(int domains, Variates variates) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    IntStream.range(0, 18)
        .forEach(
            j ->
                columns.put(
                    "x" + j,
                    DoubleStream.generate(() -> variates.uniform() < 0.1 ? 1 : 0)
                        .limit(500)
                        .toArray()));
    return new MultivariateModel(
        new MultivariateData(
            List.of("a", "b"),
            Stream.generate(() -> new double[] {variates.normal(), variates.normal()})
                .limit(domains)
                .toArray(double[][]::new),
            Stream.generate(() -> new double[] {0.4, 0.2, 0.2, 0.5})
                .limit(domains)
                .toArray(double[][]::new),
            DesignMatrix.of(500, true, columns),
            IntStream.range(0, domains).map(i -> i % 500).toArray()),
        new MultivariateModel.Options(false, false, 100, Double.NaN, ModelVariancePrior.PRINTED));
  }
}
