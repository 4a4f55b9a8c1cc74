package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

/** Scripts as people write them, on the census of schools. */
class ScriptCasesTest {
  @TempDir Path folder;

  private static Path example(String name) {
    return Fixtures.inCheckout("reference/cases/scripts/" + name);
  }

  private RunRequest request(Path script, String out) {
    Prerequisites.program(script.toString().endsWith(".R") ? "Rscript" : "python3");
    return RunRequest.of("census")
        .set("data", Fixtures.inCheckout("examples/schools.csv").toString())
        .set("domain", "county")
        .set("y", "api00")
        .set("auxiliary", "api99")
        .set("n", "200")
        .estimators(List.of("direct"))
        .addEstimator("mine", script)
        .replicates(10)
        .report(false)
        .out(folder.resolve(out));
  }

  private double bias(RunRequest request) {
    Lab.run(request);
    assertThat(Rows.read(request.folder().resolve("failures.csv"))).isEmpty();
    return Rows.number(Rows.summary(request.folder()).get("api00 mine all bias"), "value");
  }

  @ParameterizedTest
  @CsvSource({
    "default-argument.R, plain.R",
    "windows-1252.R, utf-8.R",
    "two-files/main.R, utf-8.R",
    "two-files/main.py, utf-8.R"
  })
  void scriptGivesTheFiguresOfItsPlainTwin(String script, String twin) {
    assertThat(bias(request(example(script), "a"))).isEqualTo(bias(request(example(twin), "b")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"late-numpy.py", "default-rng.py"})
  void numpysRandomNumbersAreRepeatable(String script) throws IOException, InterruptedException {
    requireModule("numpy");
    assertThat(bias(request(example(script), "a").threads(1)))
        .isEqualTo(bias(request(example(script), "b").threads(2)));
  }

  @Test
  void pandasFrameServesAsAnAnswer() throws IOException, InterruptedException {
    requireModule("pandas");
    Path script =
        Fixtures.write(
            folder.resolve("frame.py"),
            """
            import pandas
            def estimate(areas):
                frame = pandas.DataFrame(areas).sort_values("api99")
                return frame.assign(estimate=frame.api99 + 30)[["domain", "estimate"]]
            """);
    assertThat(bias(request(script, "a")))
        .isEqualTo(bias(request(example("two-files/main.py"), "b")));
  }

  private static void requireModule(String name) throws IOException, InterruptedException {
    String python = System.getenv().getOrDefault("SAELAB_PYTHON", Prerequisites.program("python3"));
    assumeTrue(
        new ProcessBuilder(python, "-c", "import " + name).start().waitFor() == 0,
        name + " is not installed");
  }

  @ParameterizedTest
  @CsvSource({"R, GAIN <- 40", "py, GAIN = 40"})
  void editedHelperIsFittedAgainAndTheOldBlocksStay(String language, String edit)
      throws IOException {
    Path home = Fixtures.copyFolder(example("two-files"), folder.resolve("code"));
    Path main = home.resolve("main." + language);
    double before = bias(request(main, "out"));
    long filesBefore = blockFiles();

    Fixtures.write(home.resolve("helper." + language), edit + "\n");

    assertThat(bias(request(main, "out").replicates(20))).isCloseTo(before + 10, within(1e-8));
    assertThat(bias(request(main, "fresh").replicates(20))).isCloseTo(before + 10, within(1e-8));
    assertThat(folder.resolve("out/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("fresh/summary.csv"));
    assertThat(blockFiles()).isGreaterThan(filesBefore);
  }

  private long blockFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("out/blocks"))) {
      return files.count();
    }
  }

  @Test
  void scriptThatAlwaysFailsStopsTheRunWithItsLineAndKeepsWhatItPrinted() {
    Path script =
        Fixtures.write(
            folder.resolve("bad.R"),
            "estimate <- function(areas) {\n  cat('so far\\n')\n  stop('no luck')\n}\n");
    assertRefused(
        () -> Lab.run(request(script, "out").replicates(1000)), "no luck", "bad.R", "line 3");
    assertThat(folder.resolve("out/summary.csv")).doesNotExist();
    assertThat(folder.resolve("out/logs/mine.log")).content().contains("so far");
  }
}
