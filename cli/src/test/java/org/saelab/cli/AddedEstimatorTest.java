package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddedEstimatorTest {
  private static final String RUN =
      "run deviation --set b=1 --set lambda=4 --replicates 12 --estimators direct,fh-eblup"
          + " --no-report --out {}";
  private static final Map<String, String> SAME =
      Map.of(
          "R",
              "estimate <- function(areas, sample) { cat('noise'); data.frame(domain ="
                  + " areas$domain, estimate = areas$estimate, sd ="
                  + " sqrt(areas$variance))[nrow(areas):1, ] }",
          "py",
              "import math\n"
                  + "def estimate(areas, sample):\n"
                  + "    print('noise', end='')\n"
                  + "    return dict(areas, sd=[math.sqrt(v) for v in areas['variance']])\n",
          "java",
              "class Same implements org.saelab.studies.api.AreaEstimator { public"
                  + " org.saelab.estimators.Estimates estimate(org.saelab.results.table.Sheet a,"
                  + " java.util.function.Supplier<java.util.Optional<org.saelab.results.table.Sheet>>"
                  + " s, org.apache.commons.rng.UniformRandomProvider r) { return"
                  + " org.saelab.estimators.Estimates.normal(a.values(\"estimate\"),"
                  + " a.values(\"variance\")); } }");

  @TempDir Path folder;

  private Path script(String language, String text) {
    if (!language.equals("java")) {
      Cli.program(language.equals("R") ? "Rscript" : "python3");
    }
    return Cli.write(folder.resolve("mine." + language), text);
  }

  private static List<String> lines(Path out, String estimator) throws IOException {
    return Files.readAllLines(out.resolve("summary.csv")).stream()
        .filter(line -> line.contains("," + estimator + ","))
        .map(line -> line.replace("," + estimator + ",", ","))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "py", "java"})
  void directEstimateGetsTheDirectFiguresAndFitsNothingElse(String language) throws IOException {
    Path out = folder.resolve("out");
    Cli.ok(RUN, out);
    List<String> before = lines(out, "fh-eblup");
    String timing =
        Files.readAllLines(out.resolve("run.json")).stream()
            .filter(line -> line.contains("\"fh-eblup\" :"))
            .findFirst()
            .orElseThrow();
    assertThat(
            Cli.ok(
                    RUN + " --add-estimator mine={} --export-replicate 2",
                    out,
                    script(language, SAME.get(language)))
                .out())
        .contains("too close to call");
    assertThat(lines(out, "mine")).isNotEmpty().isEqualTo(lines(out, "direct"));
    assertThat(lines(out, "fh-eblup")).isEqualTo(before);
    assertThat(out.resolve("run.json")).content().contains(timing);
    assertThat(Cli.rows(out.resolve("replicate-2/estimates.csv")))
        .hasSize(100)
        .allMatch(row -> row.get("mine").equals(row.get("direct")));
    Cli.ok(RUN, out);
    assertThat(lines(out, "mine")).isNotEmpty();
    Cli.call(RUN + " --add-estimator mine={}", out, script(language, SAME.get(language) + "\n\n"))
        .isRefused("mine has changed");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "R|stop('no luck')|no luck",
        "R|quit(status = 3)|status 3",
        "R|repeat {}|time limit",
        "R|return(list(domain = 'x', estimate = 1))|unknown or repeated",
        "py|raise ValueError('no luck')|no luck",
        "py|__import__('os')._exit(3)|status 3",
        "py|__import__('time').sleep(99)|time limit",
        "py|return {'domain': []}|lacks the column estimate"
      })
  void faultOfAScriptIsOneRecordedFailure(String language, String fault, String cause) {
    Path out = folder.resolve("out");
    Cli.ok(RUN + " --export-replicate 3", folder.resolve("probe"));
    String test =
        "abs(areas['estimate']%s - "
            + Cli.rows(folder.resolve("probe/replicate-3/areas.csv")).get(0).get("estimate")
            + ") < 1e-9";
    Cli.ok(
        RUN + " --time-limit 2 --add-estimator mine={}",
        out,
        script(
            language,
            language.equals("R")
                ? "estimate <- function(areas, sample) { if ("
                    + test.formatted("[1, 1]")
                    + ") "
                    + fault
                    + "; areas }"
                : "def estimate(areas, sample):\n    if "
                    + test.formatted("[0]")
                    + ":\n        "
                    + fault
                    + "\n    return areas\n"));
    assertThat(Cli.rows(out.resolve("failures.csv")))
        .singleElement()
        .matches(row -> row.get("replicate").equals("3"))
        .asString()
        .contains(cause);
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "py", "java"})
  void fileThatDoesNotLoadIsRefused(String language) {
    Cli.call(
            RUN + " --add-estimator mine={}",
            folder.resolve("out"),
            script(language, "estimate (("))
        .isRefused("mine." + language);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void targetExtendsTheRunUntilItIsMet() {
    Cli.ok(RUN.replace("--replicates 12", "--target-mcse direct:mse=0.01"), folder);
    var row = Cli.summary(folder).get("y direct all mse");
    assertThat(Cli.number(row, "mcse")).isLessThanOrEqualTo(0.01);
    assertThat(Cli.number(row, "replicates")).isBetween(100.0, 1000.0);
  }

  @Test
  void tutorialEndsInVerdicts() {
    Stream.of("Rscript", "python3").forEach(Cli::program);
    Cli.ok(
        "run {} --replicates 20 --no-report --out {}",
        Cli.ROOT.resolve("examples/schools.yaml"),
        folder);
    assertThat(
            Cli.rows(folder.resolve("pairs.csv")).stream()
                .filter(
                    row -> row.get("group").equals("sampled") && row.get("measure").equals("rmse"))
                .map(row -> row.get("estimator") + " " + row.get("verdict")))
        .contains("direct worse", "regression better", "shrunk worse", "ratio better");
  }
}
