package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AspepTest {
  private static final String SMALL = "run aspep --set governments=3000 --out {}";

  private static final List<String> MEASURES = List.of("arb", "cv", "rrmse", "ltr");

  private static final int SEEDS = 8;
  private static final double ROUNDING = 5.1e-5;

  @TempDir Path folder;

  /**
   * The reference is one run, so it must lie where another of our runs could. One run's MCSE cannot
   * say where that is: a very rare sample moves the CVs, and a run without it does not know of it.
   */
  @Tag("real-data")
  @ParameterizedTest
  @CsvSource({"design, 3000", "with-replacement, 1000"})
  void realCensusAgreesWithTheSecondImplementation(String variance, int replicates) {
    var runs = new ArrayList<Map<String, Map<String, String>>>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Path out = folder.resolve("seed" + seed);
      Cli.ok(
          "run aspep --set data={} --set variance={} --replicates {} --seed {} --no-report --out"
              + " {}",
          Cli.realData("cog"),
          variance,
          replicates,
          seed,
          out);
      var summary = Cli.summary(out);
      summary.keySet().removeIf(key -> !key.contains(" all "));
      runs.add(summary);
    }
    for (var expected : Cli.rows(Cli.ROOT.resolve("reference/aspep/" + variance + ".csv"))) {
      for (String measure : MEASURES) {
        String key = expected.get("variable") + " " + expected.get("estimator") + " all " + measure;
        double mean = average(runs, run -> Cli.number(run.get(key), "value"));
        double reported = average(runs, run -> Math.pow(Cli.number(run.get(key), "mcse"), 2));
        double between =
            average(runs, run -> Math.pow(Cli.number(run.get(key), "value") - mean, 2))
                * SEEDS
                / (SEEDS - 1);
        // An oracle's MCSE leaves out the noise in its weights, so the seeds' spread stands in,
        // with the two-sided 0.1% point of t with 7 degrees of freedom.
        double reach =
            expected.get("estimator").startsWith("alt")
                ? 5.41 * Math.sqrt(between)
                : 4 * Math.sqrt(reported);
        assertThat(mean)
            .as(key)
            .isCloseTo(
                Cli.number(expected, measure),
                within(reach * Math.sqrt(1 + 1.0 / SEEDS) + ROUNDING));
      }
    }
  }

  private static <T> double average(List<T> runs, ToDoubleFunction<T> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }

  @Test
  void oraclesAreTheSameAfterAnExtensionOnOtherThreads() {
    Cli.ok(SMALL + " --replicates 40 --threads 1", folder.resolve("whole"));
    Cli.ok(SMALL + " --replicates 21 --threads 3", folder.resolve("parts"));
    assertThat(Cli.ok(SMALL + " --replicates 40 --threads 2", folder.resolve("parts")).out())
        .contains("altcom1 (oracle)", "Table 3", "Table 4");
    assertThat(folder.resolve("parts/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/summary.csv"));
    var summary = Cli.summary(folder.resolve("whole"));
    assertThat(Cli.number(summary.get("ft_emp com all ltr"), "value")).isZero();
    assertThat(Cli.number(summary.get("ft_emp cog all cv"), "value")).isZero();
    assertThat(Cli.rows(folder.resolve("whole/comparison.csv")))
        .hasSize(64)
        .allMatch(row -> row.get("verdict").equals("not-comparable"));
  }

  @Test
  void anotherStudysFolderIsRefusedAndKept() throws IOException {
    Cli.ok(SMALL + " --replicates 3", folder);
    String before = Files.readString(folder.resolve("run.json"));
    Cli.call(SMALL + " --replicates 3 --set negative_weight=zero", folder)
        .isRefused("negative_weight");
    Cli.call(SMALL + " --replicates 3 --seed 2", folder).isRefused("seed");
    assertThat(folder.resolve("run.json")).hasContent(before);
  }

  @ParameterizedTest
  @CsvSource({
    "run aspe, aspep",
    "run aspep --set varianse=design, variance",
    "run aspep --set data=nowhere, nowhere",
    "run aspep --replicates 0, --replicates",
    "run aspep --set governments=600 --set sample_size=99999, 99999",
    "run aspep --set governments=600 --estimators dirct, direct"
  })
  void badUsageWritesNothing(String line, String named) {
    Cli.call(line + " --out {}", folder.resolve("out")).isRefused(named);
    assertThat(folder.resolve("out")).doesNotExist();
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
        "unit_id,state,type,function_code,ft_emp,ft_pay,pt_emp,pt_pay,pt_hours\n"
            + "A,01,1,005,1,1,1,1,1\n";
    Cli.write(folder.resolve("governments_2007.csv"), "unit_id,state,type\nA,01,1\nB,01,1\n");
    Cli.write(folder.resolve("units_2007.csv"), units);
    Cli.write(folder.resolve("units_2012.csv"), units + row + "\n");
    Cli.call("run aspep --set data={} --out {}", folder, folder.resolve("out"))
        .isRefused("units_2012.csv", named);
  }
}
