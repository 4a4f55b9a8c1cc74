package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study's direct estimator agrees with the command direct, and follows the same rules. */
class DirectInStudiesTest {
  private static final String STUDY =
      "run custom --set generator=nested-error --set scale=log --set domains=6 --set units=60"
          + " --estimators direct --threads 1 --no-report --out {} ";

  @TempDir Path folder;
  private int calls;

  private List<Map<String, String>> direct(Path file, String options) {
    Path out = folder.resolve("direct" + calls++);
    Cli.ok("direct {} --out {} " + options, file, out);
    return Cli.rows(out.resolve("estimates.csv"));
  }

  private static List<String> column(List<Map<String, String>> rows, String header) {
    return rows.stream().map(row -> row.get(header)).toList();
  }

  /** The domains cut across the one stratum, so that their variances have an inflation. */
  @ParameterizedTest
  @CsvSource({
    "mean, mean",
    "total, total",
    "headcount, headcount --set line=1.5",
    "poverty_gap, poverty_gap --set line=1.5",
    "gini, gini",
    "q50, quantile"
  })
  void aStudysDirectIsTheCommandOnItsSample(String target, String statistic) {
    Path run = folder.resolve("run");
    Cli.ok(
        STUDY
            + "--set design=srs --set n=120 --set line=1.5 --set targets={} --replicates 1"
            + " --save-estimates --export-replicate 1",
        run,
        target);

    List<Map<String, String>> ofCommand =
        direct(
            run.resolve("replicate-1/sample.csv"),
            "--y y --weight weight --domain domain --derive N=360 --fpc N --statistic "
                + statistic);

    List<Map<String, String>> scored = Cli.rows(run.resolve("estimates.csv"));
    List<Map<String, String>> areas = Cli.rows(run.resolve("replicate-1/areas.csv"));
    assertThat(ofCommand).hasSize(6);
    for (Map<String, String> row : ofCommand) {
      for (String column : List.of("estimate", "lower", "upper", "variance", "df")) {
        Map<String, String> ofStudy =
            Cli.matching(column.matches("variance|df") ? areas : scored, row);
        assertThat(Cli.number(row, column))
            .as(column)
            .isCloseTo(Cli.number(ofStudy, column), within(1e-7));
      }
      assertThat(Cli.number(row, "upper")).isPositive();
    }
  }

  @Test
  void aStudyRefusesALonePsuUnlessItHasARule() {
    String lone = STUDY + "--set design=per-domain --set n=1 --replicates 2 ";

    Cli.call(lone, folder.resolve("refused")).isRefused("only one PSU", "lone_psu");
    Cli.ok(lone + "--set lone_psu=adjust", folder.resolve("adjusted"));
    Cli.ok(lone + "--set textbook=yes", folder.resolve("textbook"));
  }

  @Test
  void aStudyScoresADomainThatIsTakenWholeAsExact() {
    Path run = folder.resolve("run");
    Cli.ok(
        STUDY.replace("--estimators direct", "--estimators direct,greg")
            + "--set design=per-domain --set n=60 --replicates 3",
        run);

    List<Map<String, String>> all =
        Cli.rows(run.resolve("summary.csv")).stream()
            .filter(
                row ->
                    row.get("group").equals("all") && row.get("measure").matches("coverage|length"))
            .toList();
    assertThat(column(all, "value")).containsExactly("1", "0", "1", "0");
  }
}
