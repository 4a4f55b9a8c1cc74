package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountFileTest {
  private static final String FIT =
      "estimate {} {} --out {} --covariates log(x) --no-intercept --no-report";

  @TempDir Path folder;

  private static String reference(String name) throws IOException {
    return Files.readString(Cli.ROOT.resolve("reference/" + name + "/data.csv"));
  }

  private List<Map<String, String>> fit(String method, String name, String text, String options) {
    Cli.ok(
        FIT + options,
        method,
        Cli.write(folder.resolve(name + ".csv"), text),
        folder.resolve(name));
    return Cli.rows(folder.resolve(name + "/estimates.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "cs-fv"})
  void convergedDomainsAddUpToTheNationOnAnyThreads(String method) throws IOException {
    var rows = fit(method, "a", reference("counts"), " --threads 1");
    assertThat(fit(method, "b", reference("counts"), " --threads 3"))
        .isEqualTo(rows)
        .allMatch(row -> Cli.number(row, "rhat") <= 1.01 && Cli.number(row, "ess_bulk") >= 400);
    assertThat(rows.stream().limit(50).mapToDouble(row -> Cli.number(row, "estimate")).sum())
        .isCloseTo(Cli.number(rows.get(54), "estimate"), withinPercentage(1e-5));
    assertThat(
            fit(method, "c", reference("counts").replaceAll("(?m)^(region|nation),.*\n", ""), ""))
        .hasSize(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "D02,R1,-5,9,29,574069,0.1|'estimate'",
        "D02,R1,5,-9,29,574069,0.1|'variance'",
        "D02,R1,5,9,29,0,0.1|'offset'",
        "D02,R1,5,9,29,574069,0|'x'",
        "D02,R1,5,9,29,574069,|'x'",
        "D02,R9,5,9,29,574069,0.1|unknown region",
        "D01,R1,5,9,29,574069,0.1|duplicate"
      })
  void badRowIsNamed(String row, String named) throws IOException {
    Cli.call(
            FIT,
            "cs",
            Cli.write(folder.resolve("a.csv"), reference("counts").replaceFirst("D02,.*", row)),
            folder.resolve("a"))
        .isRefused("a.csv, row 3", named);
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @Test
  void orderAndSpellingOfMonthsChangeNothingButAGapDoes() throws IOException {
    String text = reference("counts-monthly");
    Function<List<Map<String, String>>, List<String>> estimates =
        rows -> rows.stream().map(row -> row.get("estimate")).sorted().toList();
    List<String> lines =
        new ArrayList<>(
            text.replace("2018-01", "Jan 2018")
                .replace("2018-02", "2018M02")
                .replace("2018-03", "3/2018")
                .lines()
                .toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    List<String> clean = estimates.apply(fit("mv", "a", text, " --draws 200"));
    assertThat(estimates.apply(fit("mv", "b", String.join("\n", lines), " --draws 200")))
        .isEqualTo(clean);
    assertThat(estimates.apply(fit("mv", "c", text.replace("2018-06", "2018-09"), " --draws 200")))
        .isNotEqualTo(clean);
    assertThat(fit("cs", "d", text.replaceFirst("2018-02,domain,D01.*\n", ""), " --draws 200"))
        .hasSize(clean.size() - 1);
    Cli.call(
            FIT,
            "mv",
            Cli.write(folder.resolve("e.csv"), text.replaceFirst("2018-01", "01/02/2018")),
            folder.resolve("e"))
        .isRefused("row 2", "ambiguous");
    Cli.call(
            FIT,
            "mv",
            Cli.write(folder.resolve("e.csv"), text.replaceFirst("2018-02", "Jan 2018")),
            folder.resolve("e"))
        .isRefused("duplicate");
  }

  /** A level with one area a month lets the sd of φ come near 0, where a chain could stick. */
  @Test
  void longMonthlyChainKeepsMixing() throws IOException {
    assertThat(
            fit(
                "mv",
                "a",
                reference("counts-monthly"),
                " --set zero_counts=drop --chains 1 --draws 80000"))
        .allMatch(row -> Cli.number(row, "ess_bulk") > 4000);
  }
}
