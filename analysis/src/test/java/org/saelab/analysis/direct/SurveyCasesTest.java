package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * The survey files of reference/cases, whose answers are those of R's survey and metafor packages.
 */
class SurveyCasesTest {
  private static final Path CASES = Fixtures.inCheckout("reference/cases");
  private static final Path TWO_STAGE = Fixtures.inCheckout("reference/baselines/two-stage");

  @TempDir Path folder;

  static List<String> casesWithAnswers() throws IOException {
    try (Stream<Path> all = Files.list(CASES)) {
      return all.filter(one -> Files.exists(one.resolve("expected.csv")))
          .map(one -> one.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  private static String command(String name) throws IOException {
    return Files.readString(CASES.resolve(name + "/command.txt"))
        .strip()
        .replace("'", "")
        .replace("input.csv", "{}");
  }

  private JobCall call(String name, String command) {
    return JobCall.of(
        command + " --out {}", CASES.resolve(name + "/input.csv"), folder.resolve("out"));
  }

  @ParameterizedTest
  @MethodSource("casesWithAnswers")
  void commandGivesItsAnswer(String name) throws IOException {
    String command = command(name);
    call(name, command + (command.startsWith("estimate") ? " --no-report" : "")).succeeded();

    List<Map<String, String>> ours = Rows.read(folder.resolve("out/estimates.csv"));
    List<Map<String, String>> expected = Rows.read(CASES.resolve(name + "/expected.csv"));
    assertThat(expected).isNotEmpty();
    for (Map<String, String> answer : expected) {
      Map<String, String> row = Baselines.matching(ours, answer);
      if (command.startsWith("estimate fhs")) {
        // The answer is the EBLUP, from which another model may be one sd away.
        assertThat(Rows.number(row, "estimate"))
            .isCloseTo(Rows.number(answer, "estimate"), within(Rows.number(answer, "sd")));
        continue;
      }
      for (String column : List.of("estimate", "se", "sd", "n")) {
        if (answer.containsKey(column)) {
          assertThat(Rows.number(row, column))
              .as(column)
              .isCloseTo(Rows.number(answer, column), withinPercentage(1e-3));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          replicate-flag-column |                     |                        | also matches 'REPWTP'
          pps-certainty         | --probability probability |                  | add --probability probability
          fpc-two-stage         | psu,ssu --fpc N1,N2 | psu --fpc N1           | as if the PSUs were subsampled
          negative-weight       |                     |                        | row 3, column 'w': the weight is negative
          missing-y             |                     |                        | missing in 9 of the 40 rows
          pps-certainty         | weight --statistic total --probability probability | probability --statistic total  --derive probability=probability/2 | every weight
          """)
  void doubtfulFileGetsAWarning(String name, String part, String other, String warning)
      throws IOException {
    String command =
        part == null ? command(name) : command(name).replace(part, other == null ? "" : other);
    assertThat(call(name, command).succeeded().err()).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          replicates-no-scale   | --variance sdr      | --variance brr         | --variance sdr
          replicate-factors     | --replicate-factors |                        | add --replicate-factors
          replicate-factors     | --fay 0.5           | --fay 0                | about 0.50 times
          negative-replicates   | 0.05                | 0.05 --replicate-factors | leave out --replicate-factors
          na-design-codes       |                     |                        | row 2, column 'psu'
          replicate-factors     | rep*                | rep1-rep6              | go on with 'rep7'
          replicate-factors     | rep*                | rep2-rep8              | go on with 'rep1'
          negative-replicates   | 0.05                | 0.05 --derive PERWT=PERWT/10 | times the full weight
          """)
  void wrongStandardErrorsAreRefusedButForTheTextbook(
      String name, String part, String other, String cause) throws IOException {
    String command =
        part == null ? command(name) : command(name).replace(part, other == null ? "" : other);
    call(name, command).isRefused(cause);
    assertThat(call(name, command + " --set textbook=yes").succeeded().err()).contains(cause);
  }

  @Test
  void partOfTheReplicatesIsTakenWhenItsLastIsListed() throws IOException {
    String name = "replicate-flag-column";
    String command = command(name).replace("REPWTP*", "REPWTP1-REPWTP78,REPWTP79");
    assertThat(call(name, command).succeeded().out()).contains("79 replicates");
  }

  /** The strata's variances are 2 × 2 × 40² and 2 × 2 × 10². */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"10 | --derive h=if(missing(h),'NAME',h) | 6800", "0 | --missing fail | 400"})
  void missingCodeIsRenamedOrHasNoWeight(int weight, String option, String variance) {
    Path file =
        Fixtures.write(
            folder.resolve("in.csv"),
            "h,y,w\nNA,1,%s\nNA,9,%s\nEU,2,10\nEU,4,10\n".formatted(weight, weight));
    JobCall.of(
            "direct {} --y y --weight w --statistic total --strata h --out {} " + option,
            file,
            folder.resolve("out"))
        .succeeded();
    assertThat(Rows.read(folder.resolve("out/estimates.csv")).get(0))
        .containsEntry("variance", variance);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replicates-no-scale",
        "replicate-factors",
        "pps-certainty",
        "fpc-two-stage",
        "zero-weights-blank-y"
      })
  void rightCommandGetsNoWarning(String name) throws IOException {
    assertThat(call(name, command(name)).succeeded().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing-y",
        "missing-domain",
        "blank-weights",
        "ratio-missing",
        "acs-code-covariate"
      })
  void missingValueIsRefusedWithTheOptionThatDropsIt(String name) throws IOException {
    JobCall refused = call(name, command(name).replace("--missing drop", ""));
    refused.isRefused("input.csv, row ", "column '", "--missing drop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"REPWTP1-REPWTP80", "repwtp1:repwtp80", "REPWTP1-40,REPWTP41-REPWTP79,REPWTP80"})
  void rangesAndListsNameReplicateColumns(String columns) throws IOException {
    String name = "replicate-flag-column";
    JobCall result = call(name, command(name).replace("REPWTP*", columns)).succeeded();

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("80 replicates", "scaled by 0.05");
    assertThat(Rows.number(Rows.read(folder.resolve("out/estimates.csv")).get(0), "se"))
        .isCloseTo(7180.59301172264, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          se                  | --psu psu,id --fpc stratum_psus,psu_units
          se                  | --psu psu --fpc stratum_psus,psu_units
          se_first_stage      | --psu psu --fpc stratum_psus
          se_with_replacement | --psu psu
          """)
  void twoStagesGiveTheReference(String column, String design) {
    List<Map<String, String>> ours = new ArrayList<>();
    for (String statistic : List.of("total", "mean", "ratio --denominator x")) {
      for (Map<String, String> row : twoStage(design + " --statistic " + statistic)) {
        row.put("indicator", statistic.split(" ")[0]);
        ours.add(row);
      }
    }
    for (Map<String, String> answer : Rows.read(TWO_STAGE.resolve("direct.csv"))) {
      Map<String, String> row = Baselines.matching(ours, answer);
      assertThat(Rows.number(row, "estimate"))
          .isCloseTo(Rows.number(answer, "estimate"), withinPercentage(1e-4));
      assertThat(Rows.number(row, "se"))
          .isCloseTo(Rows.number(answer, column), withinPercentage(1e-4));
    }
  }

  @Test
  void quantilesGiveTheReference() {
    List<Map<String, String>> ours =
        twoStage(
            "--psu psu,id --fpc stratum_psus,psu_units --statistic quantile --quantiles"
                + " 0.1,0.25,0.5,0.75,0.9");

    for (Map<String, String> answer : Rows.read(TWO_STAGE.resolve("quantiles.csv"))) {
      for (String column : List.of("estimate", "se", "lower", "upper")) {
        assertThat(Rows.number(Baselines.matching(ours, answer), column))
            .as("%s of %s", column, answer)
            .isCloseTo(Rows.number(answer, column), withinPercentage(1e-4));
      }
    }
  }

  /** Returns the rows for the whole population and for its domains. */
  private List<Map<String, String>> twoStage(String options) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String all : List.of(options, options + " --domain domain")) {
      Path out = folder.resolve("out" + all.hashCode());
      JobCall.ok(
          "direct {} --out {} --y y --weight weight --strata stratum " + all,
          TWO_STAGE.resolve("sample.csv"),
          out);
      rows.addAll(Rows.read(out.resolve("estimates.csv")));
    }
    return rows;
  }

  @Test
  void weightsGivenAsProbabilitiesAreRefused() {
    call("pps-certainty", "direct {} --y y --statistic total --probability weight")
        .isRefused("above 1", "--weight");
  }
}
