package org.saelab.studies.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The methods fh-robust and fh-me in studies. */
class RobustAreaStudyTest {
  @TempDir Path folder;

  private Path run(String population, String estimators, int replicates) {
    String study =
        "population: {generator: area-level, domains: 60, error_sd: 0.6, last_error_sd: 2, %s}\nestimators: [%s]\n"
            .formatted(population, estimators);
    Path out = folder.resolve("out");
    Lab.run(
        RunRequest.fromFile(Fixtures.write(folder.resolve("study.yaml"), study))
            .replicates(replicates)
            .export(1)
            .report(false)
            .out(out));
    return out;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fh-robust|model_sd: 1, effects: contaminated, outlier_share: 0.05, outlier_scale: 10",
        "fh-me|model_sd: 0.5, slope: 2, x_error: 0.5"
      })
  void beatsTheEblupAndCoversWhereItIsMeantTo(String method, String population) {
    Path out = run(population, method + ", fh-eblup", 200);
    assertThat(Rows.read(out.resolve("failures.csv"))).isEmpty();
    Map<String, Map<String, String>> summary = Rows.summary(out);
    Map<String, String> mse = summary.get("y " + method + " all mse");
    assertThat(Rows.number(mse, "value") + 3 * Rows.number(mse, "mcse"))
        .isLessThan(Rows.number(summary.get("y fh-eblup all mse"), "value"));
    Map<String, String> coverage = summary.get("y " + method + " all coverage");
    assertThat(Rows.number(coverage, "value"))
        .isCloseTo(0.95, within(4 * Rows.number(coverage, "mcse")));
  }

  @Test
  void anExportedReplicateGivesTheStudysEstimates() {
    Path replicate = run("x_error: 0.3, unsampled: 5", "fh-me", 1).resolve("replicate-1");
    double[] onFile =
        FitRequest.of("fh-me", replicate.resolve("areas.csv"), folder.resolve("fit"))
            .covariates("x")
            .report(false)
            .run(warning -> {})
            .table("estimates")
            .values("estimate");
    List<Map<String, String>> inStudy = Rows.read(replicate.resolve("estimates.csv"));
    assertThat(DoubleStream.of(Rows.numbers(inStudy, "fh-me")).sorted().toArray())
        .containsExactly(DoubleStream.of(onFile).sorted().toArray(), within(1e-8));
  }

  @Test
  void aCovariateThatIsAllErrorIsARecordedFailure() {
    List<Map<String, String>> failures =
        Rows.read(run("x_error: 100", "fh-me, direct", 20).resolve("failures.csv"));
    assertThat(failures).isNotEmpty().allMatch(row -> row.get("cause").contains("is all error"));
  }
}
