package org.saelab.studies.papers.aspep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.core.request.Listener;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.Lab;
import org.saelab.studies.run.RunResult;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

class AspepTest {
  private static final List<String> MEASURES = List.of("arb", "cv", "rrmse", "ltr");
  private static final int SEEDS = 8;

  /** The reference has four decimals. */
  private static final double ROUNDING = 5.1e-5;

  @TempDir Path folder;

  private static RunRequest small(Path out, int replicates) {
    return RunRequest.of("aspep").set("governments", "3000").replicates(replicates).out(out);
  }

  /**
   * The reference is one run, so it must lie where another of our runs could. One run's MCSE cannot
   * say where that is: a very rare sample moves the CVs, and a run without it does not know of it.
   */
  @Tag("real-data")
  @ParameterizedTest
  @CsvSource({"design, 3000", "with-replacement, 1000"})
  void realCensusAgreesWithTheSecondImplementation(String variance, int replicates) {
    String census = Prerequisites.realData("cog").toString();
    List<Map<String, Map<String, String>>> runs = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Path out = folder.resolve("seed" + seed);
      Lab.run(
          RunRequest.of("aspep")
              .set("data", census)
              .set("variance", variance)
              .replicates(replicates)
              .seed(seed)
              .report(false)
              .out(out));
      var summary = Rows.summary(out);
      summary.keySet().removeIf(key -> !key.contains(" all "));
      runs.add(summary);
    }
    for (var expected : Rows.read(Fixtures.inCheckout("reference/aspep/" + variance + ".csv"))) {

      for (String measure : MEASURES) {
        String key = expected.get("variable") + " " + expected.get("estimator") + " all " + measure;
        var figures = runs.stream().map(run -> run.get(key)).toList();
        double[] values = Rows.numbers(figures, "value");
        double mean = Arrays.stream(values).average().orElseThrow();
        double reach = 4 * Math.sqrt(squaresAbout(0, Rows.numbers(figures, "mcse")) / SEEDS);
        assertThat(mean)
            .as(key)
            .isCloseTo(
                number(expected, measure), within(reach * Math.sqrt(1 + 1.0 / SEEDS) + ROUNDING));
      }
    }
  }

  private static double squaresAbout(double centre, double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += (value - centre) * (value - centre);
    }
    return sum;
  }

  @Test
  void oraclesAreTheSameAfterAnExtensionOnOtherThreads() {
    Path whole = folder.resolve("whole");
    Path parts = folder.resolve("parts");
    Lab.run(small(whole, 40).threads(1));
    Lab.run(small(parts, 21).threads(3));

    RunResult extended = Studies.run(small(parts, 40).threads(2), Listener.SILENT);

    List<String> tables = extended.tables().stream().map(TableFormats::text).toList();
    assertThat(String.join("\n", tables)).contains("altcom1 (oracle)", "Table 3", "Table 4");
    assertThat(parts.resolve("summary.csv")).hasSameBinaryContentAs(whole.resolve("summary.csv"));
    var summary = Rows.summary(whole);
    assertThat(number(summary.get("ft_emp com all ltr"), "value")).isZero();
    assertThat(number(summary.get("ft_emp cog all cv"), "value")).isZero();
    assertThat(Rows.read(whole.resolve("comparison.csv")))
        .hasSize(64)
        .allMatch(row -> row.get("verdict").equals("not-comparable"));
  }

  /**
   * With 11 degrees of freedom, an sd is within these factors of its true value 499 times in 500.
   */
  @Test
  void anOraclesErrorIsAsLargeAsItsSpreadBetweenSeeds() {
    List<Map<String, Map<String, String>>> runs = new ArrayList<>();
    for (int seed = 1; seed <= 12; seed++) {
      Path out = folder.resolve("seed" + seed);
      Lab.run(small(out, 200).seed(seed).estimators(List.of("altcom1")).report(false));
      runs.add(Rows.summary(out));
    }
    for (String measure : MEASURES) {
      var figures = runs.stream().map(run -> run.get("ft_emp altcom1 all " + measure)).toList();
      double[] values = Rows.numbers(figures, "value");
      double spread =
          Math.sqrt(squaresAbout(Arrays.stream(values).average().orElseThrow(), values) / 11);
      double error = Math.sqrt(squaresAbout(0, Rows.numbers(figures, "mcse")) / 12);
      assertThat(spread / error).as(measure).isBetween(0.4, 1.7);
    }
  }

  @Test
  void raisingToTheRawSumNeverAddsError() {
    Lab.run(small(folder, 20).set("below_raw", "raw").report(false));
    Map<String, Double> errors = new HashMap<>();
    for (var row : Rows.read(folder.resolve("domains.csv"))) {
      if (row.get("measure").equals("mse") && row.get("estimator").contains("com")) {
        errors.put(
            row.get("variable") + row.get("domain") + row.get("estimator"), number(row, "value"));
      }
    }
    List<String> raised = errors.keySet().stream().filter(key -> key.endsWith("com")).toList();
    assertThat(raised)
        .allMatch(key -> errors.get(key) <= errors.get(key + "1") * (1 + 1e-9) + 1e-9)
        .anyMatch(key -> errors.get(key) < errors.get(key + "1"));
    assertThat(number(Rows.summary(folder).get("ft_emp com all ltr"), "value")).isZero();
  }

  @Test
  void anotherStudysFolderIsRefusedAndKept() throws IOException {
    Lab.run(small(folder, 3));
    String before = Files.readString(folder.resolve("run.json"));

    assertRefused(
        () -> Lab.run(small(folder, 3).set("negative_weight", "zero")), "negative_weight");
    assertRefused(() -> Lab.run(small(folder, 3).seed(2)), "seed");
    assertThat(folder.resolve("run.json")).hasContent(before);
  }

  static List<Arguments> badRequests() {
    return List.of(
        arguments("aspep", RunRequest.of("aspe")),
        arguments("variance", RunRequest.of("aspep").set("varianse", "design")),
        arguments("nowhere", RunRequest.of("aspep").set("data", "nowhere")),
        arguments("--replicates", RunRequest.of("aspep").replicates(0)),
        arguments(
            "99999", RunRequest.of("aspep").set("governments", "600").set("sample_size", "99999")),
        arguments(
            "direct",
            RunRequest.of("aspep").set("governments", "600").estimators(List.of("dirct"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badRequests")
  void badRequestWritesNothing(String named, RunRequest request) {
    Path out = folder.resolve("out");
    assertRefused(() -> Lab.run(request.out(out)), named);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,01,1,005,2,2,2,2,2|row 3",
        "B,01,1,005,x,2,2,2,2|ft_emp",
        "B,01,1,005,2,-2,2,2,2|negative"
      })
  void badCensusRowIsNamed(String row, String named) {
    String units =
        """
        unit_id,state,type,function_code,ft_emp,ft_pay,pt_emp,pt_pay,pt_hours
        A,01,1,005,1,1,1,1,1
        """;
    Fixtures.write(folder.resolve("governments_2007.csv"), "unit_id,state,type\nA,01,1\nB,01,1\n");
    Fixtures.write(folder.resolve("units_2007.csv"), units);
    Fixtures.write(folder.resolve("units_2012.csv"), units + row + "\n");
    RunRequest request =
        RunRequest.of("aspep").set("data", folder.toString()).out(folder.resolve("out"));

    assertRefused(() -> Lab.run(request), "units_2012.csv", named);
  }
}
