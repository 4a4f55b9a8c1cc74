package org.saelab.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.core.text.Numbers;

/** Whole commands against another program, or against another way of running them. */
final class CommandContests {
  private static final int DOMAINS = 16_000;
  private static final int UNITS = 36_800;
  private static final int REPLICATES = 120;
  private static final int PEER_DOMAINS = 400;
  private static final int STUDY_REPLICATES = 100;

  private CommandContests() {}

  static List<Contest> all(Workbench bench) {
    List<Contest> all =
        new ArrayList<>(
            List.of(
                direct(bench),
                startUp(bench),
                new Contest(
                    "threads",
                    "replicates/s against two processes",
                    0.9,
                    round -> deviationRate(bench, 2, round),
                    round -> twoProcesses(bench, round)),
                Contest.alone(
                    "report",
                    "reports/s",
                    0.2,
                    round ->
                        1
                            / timing(
                                bench,
                                List.of(
                                    "ncs",
                                    "--replicates",
                                    1,
                                    "--estimators",
                                    "direct,fh-multivariate",
                                    "--set",
                                    "predictions=no"),
                                "/timings/report_seconds"))));
    Map<String, Path> estimators = new LinkedHashMap<>();
    estimators.put(
        "exchange-r",
        bench.file(
            "same.R",
            () -> "estimate <- function(areas, sample) areas[c('domain', 'estimate')]\n"));
    estimators.put(
        "exchange-python",
        bench.file("same.py", () -> "def estimate(areas, sample):\n    return areas\n"));

    estimators.forEach(
        (name, file) ->
            all.add(
                Contest.alone(name, "calls/s on deviation", 200, round -> callRate(bench, file))));
    return all;
  }

  /** An estimator that fails has no rate, as a failure may cost far less than a fit. */
  private static double callRate(Workbench bench, Path estimator) {
    Path out =
        runStudy(
            bench,
            List.of(
                "deviation",
                "--threads",
                1,
                "--estimators",
                "direct",
                "--add-estimator",
                "timed=" + estimator,
                "--no-report"));
    Workbench.requireNoFailure(out);
    return 1 / Workbench.description(out).at("/timings/seconds_per_fit/timed").asDouble();
  }

  private static Contest direct(Workbench bench) {
    return new Contest(
        "direct",
        "domains/s",
        50,
        round ->
            DOMAINS
                / bench
                    .saelab(
                        "",
                        List.of(
                            "direct",
                            survey(bench),
                            "--out",
                            bench.newFolder(),
                            "--y",
                            "y",
                            "--weight",
                            "w",
                            "--statistic",
                            "mean",
                            "--domain",
                            "domain",
                            "--replicate-weights",
                            "rep*",
                            "--fay",
                            0.5))
                    .seconds(),
        round -> bench.peer("direct.R", survey(bench), PEER_DOMAINS).figure("domains_per_second"));
  }

  private static Contest startUp(Workbench bench) {
    return new Contest(
        "start-up",
        "runs/s against a bare JVM",
        0.25,
        round ->
            1
                / bench
                    .saelab(
                        "",
                        List.of(
                            "estimate",
                            "fh-eblup",
                            areas(bench),
                            "--covariates",
                            "x",
                            "--no-report",
                            "--out",
                            bench.newFolder()))
                    .seconds(),
        round ->
            1
                / bench
                    .run(
                        List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            "-cp",
                            bench.root().resolve("benchmarks/target/classes"),
                            Bare.class.getName()),
                        "")
                    .seconds());
  }

  /** A program that does nothing. */
  static final class Bare {
    private Bare() {}

    public static void main(String[] args) {}
  }

  private static double timing(Workbench bench, List<?> arguments, String pointer) {
    return Workbench.description(runStudy(bench, arguments)).at(pointer).asDouble();
  }

  /** Runs a study, and returns its folder. */
  private static Path runStudy(Workbench bench, List<?> arguments) {
    Path out = bench.newFolder();
    bench.saelab("", Stream.concat(Stream.of("run", "--out", out), arguments.stream()).toList());
    return out;
  }

  private static double deviationRate(Workbench bench, int threads, int seed) {
    return STUDY_REPLICATES
        / timing(
            bench,
            List.of(
                "deviation",
                "--set",
                "b=1",
                "--replicates",
                STUDY_REPLICATES,
                "--seed",
                seed,
                "--threads",
                threads,
                "--no-report"),
            "/timings/simulate_seconds");
  }

  /** Each process runs the very replicates that the two threads share, as their costs vary. */
  private static double twoProcesses(Workbench bench, int seed) {
    CompletableFuture<Double> other =
        CompletableFuture.supplyAsync(() -> deviationRate(bench, 1, seed));
    return deviationRate(bench, 1, seed) + other.join();
  }

  private static Path areas(Workbench bench) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    return bench.file(
        "areas.csv",
        () ->
            IntStream.range(0, 43)
                .mapToObj(d -> d + "," + (d + 9 * random.nextDouble()) + ",1," + d)
                .collect(Collectors.joining("\n", "domain,estimate,variance,x\n", "\n")));
  }

  private static Path survey(Workbench bench) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    return bench.file(
        "survey.csv",
        () ->
            IntStream.range(0, UNITS)
                .mapToObj(
                    unit -> {
                      double weight = random.nextInt(100, 100_000) / 100.0;
                      return unit % DOMAINS
                          + ","
                          + random.nextInt(1000)
                          + ","
                          + weight
                          + Stream.generate(
                                  () ->
                                      ","
                                          + Numbers.full(
                                              weight * (random.nextBoolean() ? 0.5 : 1.5)))
                              .limit(REPLICATES)
                              .collect(Collectors.joining());
                    })
                .collect(
                    Collectors.joining(
                        "\n",
                        IntStream.rangeClosed(1, REPLICATES)
                            .mapToObj(r -> ",rep" + r)
                            .collect(Collectors.joining("", "domain,y,w", "\n")),
                        "\n")));
  }
}
