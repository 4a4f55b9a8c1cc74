package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;

class RunCommandTest {
  private static final String SMALL =
      "run deviation --out {} --set lambda=4 --set domains=8 --set deviating=1 --estimators"
          + " direct,fh-eblup";
  private static final String ONE_SCENARIO = SMALL + " --set b=1 --no-report";

  /** An estimator that runs a statement, and then gives the direct estimates. */
  private static final String ESTIMATOR =
      """
      import java.util.Optional;
      import java.util.concurrent.atomic.AtomicInteger;
      import java.util.function.Supplier;
      import org.apache.commons.rng.UniformRandomProvider;
      import org.saelab.estimators.Estimates;
      import org.saelab.results.table.Sheet;

      class Mine implements org.saelab.studies.api.AreaEstimator {
        private static final AtomicInteger CALLS = new AtomicInteger();

        public Estimates estimate(
            Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
          %s
          return Estimates.normal(areas.values("estimate"), areas.values("variance"));
        }
      }
      """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String options) {
    return Cli.call(ONE_SCENARIO + " " + options, out());
  }

  private Manifest manifest() {
    return RunFolder.inspect(out()).orElseThrow();
  }

  private Path estimator(String statement) {
    return Cli.write(folder.resolve("mine.java"), ESTIMATOR.formatted(statement));
  }

  @Test
  void optionsReachTheRun() {
    run("--replicates 3 --seed 7 --threads 3 --baseline direct --export-replicate 2 --engine local")
        .succeeded();

    assertThat(manifest().seed()).isEqualTo(7);
    assertThat(manifest().completedReplicates()).isEqualTo(3);
    assertThat(manifest().estimators()).containsExactly("direct", "fh-eblup");
    assertThat(manifest().settings()).containsEntry("domains", "8");
    assertThat(out().resolve("run.json")).content().contains("\"threads\" : 3");
    assertThat(Cli.column(out().resolve("replicate-2/estimates.csv"), "direct")).hasSize(8);
    assertThat(out().resolve("report.html")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "fh-eblup"})
  void baselineIsWhatTheOthersAreSetAgainst(String baseline) {
    run("--replicates 2 --baseline " + baseline).succeeded();
    assertThat(Cli.column(out().resolve("pairs.csv"), "baseline")).containsOnly(baseline);
  }

  @Test
  void tablesGoToStandardOutputAndTheReportIsDrawn() {
    Cli call = Cli.ok(SMALL + " --set b=1 --replicates 3", out());
    assertThat(call.out())
        .contains("Table 3", "Published cells: ", "Not comparable: ", "Results are in " + out());
    assertThat(call.err()).isEmpty();
    assertThat(out().resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void gridRunsAScenarioForEachValue() {
    Cli.ok(SMALL + " --grid b=1,2 --replicates 2 --no-report", out());
    assertThat(manifest().grid()).containsEntry("b", List.of("1", "2"));
    assertThat(Set.copyOf(Cli.column(out().resolve("summary.csv"), "scenario"))).hasSize(2);
  }

  @Test
  void extensionSaysHowMuchIsSaved() {
    run("--replicates 3").succeeded();
    assertThat(run("--replicates 6").succeeded().err())
        .contains("50% of the work is already saved");
    run("--replicates 6 --seed 2").isRefused("seed");
  }

  @Test
  void targetStopsTheRunWhenItIsMet() {
    assertThat(run("--target-mcse direct:mse=10 --replicates 500").succeeded().err()).isEmpty();
    assertThat(manifest().completedReplicates()).isLessThan(500);
  }

  @Test
  void targetOutOfReachAtTheLimitGetsAWarning() {
    assertThat(run("--target-mcse direct:mse=1e-9 --replicates 5").succeeded().err())
        .contains("warning: ", "limit of 5 replicates");
  }

  @Test
  void addedEstimatorGetsAVerdict() {
    Cli call =
        Cli.ok(
            ONE_SCENARIO + " --replicates 12 --baseline direct --add-estimator mine={}",
            out(),
            estimator(""));
    assertThat(call.out()).contains("mine", "equivalent");
  }

  @Test
  void callPastTheTimeLimitIsAFailureAndAWarning() {
    Path slowOnce =
        estimator(
            "if (CALLS.incrementAndGet() == 2) { try { Thread.sleep(30_000); } catch"
                + " (InterruptedException e) {} }");

    Cli call =
        Cli.ok(
            ONE_SCENARIO + " --replicates 2 --threads 1 --time-limit 1 --add-estimator mine={}",
            out(),
            slowOnce);

    assertThat(call.err()).contains("warning: 1 fits failed", "failures.csv");
    assertThat(Cli.column(out().resolve("failures.csv"), "cause"))
        .singleElement()
        .asString()
        .contains("time limit");
  }

  @Test
  void optionsOverrideAStudyFileAndTheRestOfItHolds() {
    Path study =
        Cli.write(
            folder.resolve("study.yaml"),
            """
            population: {generator: deviation, b: 1, lambda: 4}
            estimators: [direct]
            replicates: 50
            seed: 9
            """);

    Cli.ok("run {} --out {} --replicates 2 --no-report", study, out());

    assertThat(manifest().replicates()).isEqualTo(2);
    assertThat(manifest().seed()).isEqualTo(9);
    assertThat(manifest().estimators()).containsExactly("direct");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--replicates 0|--replicates",
        "--threads 0|--threads",
        "--time-limit 0|--time-limit",
        "--export-replicate 0|--export-replicate",
        "--target-mcse mse=0|--target-mcse",
        "--estimators dirct|Did you mean 'direct'?",
        "--set mu|--set takes a name",
        "--set mu=|--set takes a name",
        "--set b=2|--set gives b twice",
        "--grid =1,2|--grid takes a name",
        "--add-estimator mine.R|--add-estimator takes a name",
        "--engine sparc|Did you mean 'spark'?",
        "--master local[1]|--master needs --engine spark",
        "--engine spark --master local[1]|spark engine"
      })
  void badOptionIsNamedAndNothingIsWritten(String options, String named) {
    run(options).isRefused(named);
    assertThat(out()).doesNotExist();
  }
}
