package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Estimates;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;

/** Every built-in study, small, from the file that it prints. */
class StudiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jolts|--set variance=brr|y cs all",
        "jolts-monthly|--set establishments=6000 --set regime=shift --estimators"
            + " direct,synthetic,cs|level cs all",
        "aspep|--set governments=3000 --set variance=brr|ft_emp com all",
        "aspep-bayes|--set governments=4000 --set psi=sample --estimators direct,com,mfhcor|ft_emp"
            + " mfhcor all",
        "deviation|--set b=1 --set lambda=8 --set smoothing=posterior|y fh-v mu-0",
        "ces|--set domain_share=0.05 --set noise=sample --estimators direct,fh|employment_change fh"
            + " all",
        "ncs|--set occupations=22 --set establishments=8|wage fh-multivariate sampled"
      })
  void printedFileRunsAndAnAddedDirectEstimatorScoresAsDirect(
      String study, String options, String key) throws IOException {
    RunRequest request =
        RunRequest.of(
                Cli.write(folder.resolve("study.yaml"), Cli.ok("list " + study + " --yaml").out())
                    .toString())
            .replicates(2)
            .out(folder.resolve("out"))
            .report(false)
            .addEstimator(
                "same",
                (areas, sample, random) -> {
                  sample
                      .get()
                      .ifPresent(
                          units ->
                              assertThat(units.values("weight")).isNotEmpty().doesNotContain(0));
                  return Estimates.of(areas.values("estimate"));
                });
    Pattern.compile("--set (\\w+)=(\\S+)")
        .matcher(options)
        .results()
        .forEach(match -> request.set(match.group(1), match.group(2)));
    Pattern.compile("--estimators (\\S+)")
        .matcher(options)
        .results()
        .forEach(match -> request.estimators(List.of(match.group(1).split(","))));
    assertThat(Lab.run(request).summary().stringColumn("estimator").asSet())
        .contains("same", "direct");
    var summary = Cli.summary(folder.resolve("out"));
    Function<String, Double> rmse =
        name ->
            Cli.number(
                summary.get(key.replaceFirst(" \\S+ ", " " + name + " ") + " rmse"), "value");
    assertThat(rmse.apply("same")).isPositive().isEqualTo(rmse.apply("direct"));
    assertThat(Cli.number(summary.get(key + " rmse"), "value"))
        .isBetween(0.1 * rmse.apply("direct"), 2 * rmse.apply("direct"));
    Cli.ok("report {}", folder.resolve("out"));
    assertThat(
            folder.resolve(
                "out/figures/figure-"
                    + (study.matches("jolts-monthly")
                        ? "4-regime=shift"
                        : study.equals("deviation")
                            ? "2-b1-lambda8"
                            : study.equals("aspep-bayes") ? "2" : "1")
                    + ".svg"))
        .content()
        .contains("<path")
        .doesNotContain("Exception");
    assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(5_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "replicats: 5|'replicates'",
        "seed: 1;seed: 2|repeated",
        "replicates: 2.5|whole number",
        "replicates: [1]|single value",
        "settings: {lamda: 2}|'lambda'",
        "settings: {domains: -4}|from 5",
        "estimators: [fhx]|'fh'",
        "measures: [mes]|mse",
        "groups: {a: [nowhere]}|unknown domain",
        "seed: [[[[[[[[1]]]]]]]]|limit",
        "seed: a: b|not valid YAML"
      })
  void badStudyFileIsRefusedWithItsLine(String text, String named) {
    Path file =
        Cli.write(
            folder.resolve("s.yaml"),
            "population:\n  generator: deviation\n" + text.replace(';', '\n'));
    Cli.call("run {} --out {}", file, folder.resolve("out"))
        .isRefused("s.yaml, line " + (text.contains(";") ? 4 : 3), named);
  }
}
