package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Listener;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.api.Lab;
import org.saelab.studies.run.RunResult;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

/** A user's estimator, in a file of R, Python or Java. */
class AddedEstimatorTest {
  /** By language, an estimator that returns the direct estimates. The scripts also print. */
  private static final Map<String, String> DIRECT_AGAIN =
      Map.of(
          "R",
          """
          estimate <- function(areas, sample) {
            cat('noise')
            same <- data.frame(domain = areas$domain, estimate = areas$estimate, sd = sqrt(areas$variance))
            same[nrow(areas):1, ]
          }
          """,
          "py",
          """
          import math
          def estimate(areas, sample):
              print('noise', end='')
              return dict(areas, sd=[math.sqrt(v) for v in areas['variance']])
          """,
          "java",
          """
          import java.util.Optional;
          import java.util.function.Supplier;
          import org.apache.commons.rng.UniformRandomProvider;
          import org.saelab.estimators.Estimates;
          import org.saelab.results.table.Sheet;

          class Same implements org.saelab.studies.api.AreaEstimator {
            public Estimates estimate(
                Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
              return Estimates.normal(areas.values("estimate"), areas.values("variance"));
            }
          }
          """);

  /** By language, an estimator that runs a statement when the first estimate has a given value. */
  private static final Map<String, String> FAULTY =
      Map.of(
          "R",
          """
          estimate <- function(areas, sample) {
            if (abs(areas$estimate[1] - %s) < 1e-9) %s
            areas
          }
          """,
          "py",
          """
          def estimate(areas, sample):
              if abs(areas['estimate'][0] - %s) < 1e-9:
                  %s
              return areas
          """);

  @TempDir Path folder;

  private static RunRequest request(Path out) {
    return RunRequest.of("deviation")
        .set("b", "1")
        .set("lambda", "4")
        .replicates(12)
        .estimators(List.of("direct", "fh-eblup"))
        .report(false)
        .out(out);
  }

  private Path script(String language, String text) {
    if (!language.equals("java")) {
      Prerequisites.program(language.equals("R") ? "Rscript" : "python3");
    }
    return Fixtures.write(folder.resolve("mine." + language), text);
  }

  /** Returns an estimator's lines of summary.csv, without its name. */
  private static List<String> figures(Path out, String estimator) throws IOException {
    return Files.readAllLines(out.resolve("summary.csv")).stream()
        .filter(line -> line.contains("," + estimator + ","))
        .map(line -> line.replace("," + estimator + ",", ","))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "py", "java"})
  void directEstimateGetsTheDirectFiguresAndFitsNothingElse(String language) throws IOException {
    Path out = folder.resolve("out");
    Path mine = script(language, DIRECT_AGAIN.get(language));
    Lab.run(request(out));
    List<String> before = figures(out, "fh-eblup");
    String timing =
        Files.readAllLines(out.resolve("run.json")).stream()
            .filter(line -> line.contains("\"fh-eblup\" :"))
            .findFirst()
            .orElseThrow();

    RunResult result =
        Studies.run(request(out).addEstimator("mine", mine).export(2), Listener.SILENT);

    assertThat(result.tables())
        .map(TableFormats::text)
        .anyMatch(table -> table.contains("equivalent"));
    assertThat(figures(out, "mine")).isNotEmpty().isEqualTo(figures(out, "direct"));
    assertThat(figures(out, "fh-eblup")).isEqualTo(before);
    assertThat(out.resolve("run.json")).content().contains(timing);
    assertThat(Rows.read(out.resolve("replicate-2/estimates.csv")))
        .hasSize(100)
        .allMatch(row -> row.get("mine").equals(row.get("direct")));

    Lab.run(request(out));
    assertThat(figures(out, "mine")).as("kept by a run that does not name it").isNotEmpty();

    Path changed = script(language, DIRECT_AGAIN.get(language) + "\n\n");
    Lab.run(request(out).addEstimator("mine", changed));
    assertThat(figures(out, "mine")).isEqualTo(figures(out, "direct"));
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
    Lab.run(request(folder.resolve("probe")).export(3));
    String inThirdReplicate =
        Rows.read(folder.resolve("probe/replicate-3/areas.csv")).get(0).get("estimate");
    Path mine = script(language, FAULTY.get(language).formatted(inThirdReplicate, fault));

    Lab.run(request(folder.resolve("out")).timeLimit(2).addEstimator("mine", mine));

    assertThat(Rows.read(folder.resolve("out/failures.csv")))
        .singleElement()
        .matches(row -> row.get("replicate").equals("3"))
        .asString()
        .contains(cause);
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "py", "java"})
  void fileThatDoesNotLoadIsRefused(String language) {
    Path out = folder.resolve("out");
    Path mine = script(language, "estimate ((");
    assertRefused(() -> Lab.run(request(out).addEstimator("mine", mine)), "mine." + language);
    assertThat(out).doesNotExist();
  }

  @Test
  void tutorialEndsInVerdicts() {
    Prerequisites.program("Rscript");
    Prerequisites.program("python3");
    String study = Fixtures.inCheckout("examples/schools.yaml").toString();

    Lab.run(RunRequest.of(study).set("textbook", "yes").replicates(20).report(false).out(folder));
    var sampled = Rows.where(Rows.read(folder.resolve("pairs.csv")), "group", "sampled");
    assertThat(Rows.where(sampled, "measure", "rmse"))
        .map(row -> row.get("estimator") + " " + row.get("verdict"))
        .contains("direct worse", "regression better", "shrunk worse", "ratio better");
  }
}
