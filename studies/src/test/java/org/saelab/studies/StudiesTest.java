package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.estimators.Estimates;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Every built-in study, small, from its first replicate to its report. */
class StudiesTest {
  @TempDir Path folder;

  /** A small run, the model and figures to judge in it, and a picture that its report must have. */
  private record SmallStudy(
      RunRequest request, String variable, String model, String group, String picture) {
    double rmse(Map<String, Map<String, String>> summary, String estimator) {
      return number(summary.get(String.join(" ", variable, estimator, group, "rmse")), "value");
    }

    @Override
    public String toString() {
      return request.build().study();
    }
  }

  static List<SmallStudy> smallStudies() {
    RunRequest jolts = RunRequest.of("jolts").set("variance", "brr");
    RunRequest monthly =
        RunRequest.of("jolts-monthly")
            .set("establishments", "6000")
            .set("regime", "shift")
            .estimators(List.of("direct", "synthetic", "cs"));
    RunRequest aspep = RunRequest.of("aspep").set("governments", "3000").set("variance", "brr");
    RunRequest bayes =
        RunRequest.of("aspep-bayes")
            .set("governments", "4000")
            .set("psi", "sample")
            .estimators(List.of("direct", "com", "mfhcor"));
    RunRequest deviation =
        RunRequest.of("deviation").set("b", "1").set("lambda", "8").set("smoothing", "posterior");
    RunRequest ces =
        RunRequest.of("ces")
            .set("domain_share", "0.05")
            .set("noise", "sample")
            .estimators(List.of("direct", "fh"));
    RunRequest ncs = RunRequest.of("ncs").set("occupations", "22").set("establishments", "8");
    return List.of(
        new SmallStudy(jolts, "y", "cs", "all", "figure-1"),
        new SmallStudy(monthly, "level", "cs", "all", "figure-4-regime=shift"),
        new SmallStudy(aspep, "ft_emp", "com", "all", "figure-1"),
        new SmallStudy(bayes, "ft_emp", "mfhcor", "all", "figure-2"),
        new SmallStudy(deviation, "y", "fh-v", "mu-0", "figure-2-b1-lambda8"),
        new SmallStudy(ces, "employment_change", "fh", "all", "figure-1"),
        new SmallStudy(ncs, "wage", "fh-multivariate", "sampled", "figure-1"));
  }

  @ParameterizedTest
  @MethodSource("smallStudies")
  void studyRunsAndAnAddedDirectEstimatorScoresAsDirect(SmallStudy study) throws IOException {
    AreaEstimator same =
        (areas, sample, random) -> {
          sample
              .get()
              .ifPresent(
                  units -> assertThat(units.values("weight")).isNotEmpty().doesNotContain(0));
          return Estimates.of(areas.values("estimate"));
        };

    Lab.Results results =
        Lab.run(study.request().replicates(2).out(folder).report(false).addEstimator("same", same));

    assertThat(results.summary().stringColumn("estimator").asSet()).contains("same", "direct");
    var summary = Rows.summary(folder);
    double direct = study.rmse(summary, "direct");
    assertThat(study.rmse(summary, "same")).isPositive().isEqualTo(direct);
    assertThat(study.rmse(summary, study.model())).isBetween(0.1 * direct, 2 * direct);

    Reports.rebuild(folder, warning -> {});
    assertThat(folder.resolve("figures/" + study.picture() + ".svg"))
        .content()
        .contains("<path")
        .doesNotContain("Exception");
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "replicats: 5|3|'replicates'",
        "seed: 1;seed: 2|4|repeated",
        "replicates: 2.5|3|whole number",
        "replicates: [1]|3|single value",
        "settings: {lamda: 2}|3|'lambda'",
        "settings: {domains: -4}|3|from 5",
        "estimators: [fhx]|3|'fh'",
        "measures: [mes]|3|mse",
        "groups: {a: [nowhere]}|3|unknown domain",
        "seed: [[[[[[[[1]]]]]]]]|3|limit",
        "seed: a: b|3|not valid YAML"
      })
  void badStudyFileIsRefusedWithItsLine(String lines, int badLine, String named) {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            "population:\n  generator: deviation\n" + lines.replace(';', '\n'));
    assertRefused(
        () -> Lab.run(RunRequest.of(file.toString()).out(folder.resolve("out"))),
        "s.yaml, line " + badLine,
        named);
  }
}
