package org.saelab.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;

class SparkClusterTest {
  @TempDir Path folder;

  private RunRequest request(String name, int replicates) {
    return RunRequest.of("aspep")
        .set("governments", "2000")
        .replicates(replicates)
        .report(false)
        .out(folder.resolve(name));
  }

  @Test
  void runBegunOnEitherEngineEndsInTheSameBytes() {
    Lab.run(request("local", 24));
    Lab.run(request("a", 10).engine("spark", "local[2]"));
    Lab.run(request("a", 24));
    Lab.run(request("b", 10));
    Lab.run(request("b", 24).engine("spark", "local[2]"));
    Stream.of("a", "b")
        .forEach(
            name ->
                assertThat(folder.resolve(name + "/summary.csv"))
                    .hasSameBinaryContentAs(folder.resolve("local/summary.csv")));
  }

  @Test
  void methodsAndTheirScopedSettingsAreLookedUpOnTheExecutors() {
    Path example = Path.of(System.getProperty("saelab.root"), "examples/Shrinkage.java");
    for (String engine : List.of("local", "spark")) {
      Lab.run(
          request(engine, 3)
              .estimators(List.of("com", "fh-eblup"))
              .set("fh-eblup.method", "ml")
              .addEstimator("mine", example)
              .set("mine.weight", "0.9")
              .engine(engine, engine.equals("spark") ? "local[2]" : ""));
    }
    assertThat(folder.resolve("spark/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/summary.csv"))
        .content()
        .contains(",fh-eblup,", ",mine,");
  }

  @Test
  void censusAndEstimatorFileAreShipped() {
    Path examples = Path.of(System.getProperty("saelab.root"), "examples");
    for (String engine : List.of("local", "spark")) {
      Lab.run(
          RunRequest.of("census")
              .set("data", examples.resolve("schools.csv").toString())
              .set("domain", "county")
              .set("y", "api00")
              .set("auxiliary", "api99")
              .set("n", "200")
              .estimators(List.of("direct"))
              .addEstimator("ratio", examples.resolve("Ratio.java"))
              .replicates(6)
              .report(false)
              .engine(engine, engine.equals("spark") ? "local[2]" : "")
              .out(folder.resolve(engine)));
    }
    assertThat(folder.resolve("spark/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/summary.csv"))
        .content()
        .contains(",ratio,");
  }

  @Test
  void badMasterOrEstimatorIsRefusedAndTheFolderStaysUsable() throws IOException {
    int closed;
    try (var socket = new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
      closed = socket.getLocalPort();
    }
    assertThatThrownBy(
            () -> Lab.run(request("a", 3).engine("spark", "spark://127.0.0.1:" + closed)))
        .hasMessageContaining("cannot be reached");
    assertThatThrownBy(() -> Lab.run(request("a", 3).engine("spark", "locl[2]")))
        .hasMessageContaining("malformed");
    assertThatThrownBy(
            () ->
                Lab.run(
                    request("b", 3)
                        .engine("spark", "local")
                        .addEstimator("mine", (areas, sample, random) -> null)))
        .hasMessageContaining("cannot be shipped");
    assertThat(Lab.run(request("a", 3)).summary().rowCount()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "r, R, population design share mine",
    "python, py, population design share mine",
    "java, java, Population Design Share Mine"
  })
  void everyKindOfScriptIsShipped(String language, String ending, String stems) throws IOException {
    assumeInstalled(
        language.equals("r") ? "Rscript" : language.equals("python") ? "python3" : "java");
    Path templates =
        Path.of(System.getProperty("saelab.root"), "cli/src/main/resources/org/saelab/cli/new");
    List<String> names = Stream.of(stems.split(" ")).map(stem -> stem + "." + ending).toList();
    for (String name : names) {
      Files.copy(templates.resolve(name + ".txt"), folder.resolve(name));
    }
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            Files.readString(templates.resolve("study.yaml.txt")).formatted(names.toArray()));
    assertSameOnSpark(() -> RunRequest.of(study.toString()).saveEstimates(true));
    assertThat(folder.resolve("spark/estimates.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/estimates.csv"));
  }

  @ParameterizedTest
  @CsvSource({"Rscript, main.R", "python3, main.py"})
  void filesThatAScriptLoadsAreShippedWithIt(String program, String name) {
    assumeInstalled(program);
    Path script =
        Path.of(System.getProperty("saelab.root"), "reference/cases/scripts/two-files", name);
    assertSameOnSpark(
        () ->
            RunRequest.of("census")
                .set("data", System.getProperty("saelab.root") + "/examples/schools.csv")
                .set("domain", "county")
                .set("y", "api00")
                .set("auxiliary", "api99")
                .set("n", "200")
                .estimators(List.of("direct"))
                .addEstimator("mine", script));
  }

  @Test
  void defaultDesignWhoseSizeIsAParameterIsStillADesign() {
    assertSameOnSpark(
        () ->
            RunRequest.of("custom")
                .set("generator", "nested-error")
                .set("design", "srs")
                .parameter("n", "500"));
  }

  private void assertSameOnSpark(Supplier<RunRequest> request) {
    Lab.run(request.get().replicates(6).report(false).out(folder.resolve("local")));
    Lab.run(
        request
            .get()
            .replicates(6)
            .report(false)
            .out(folder.resolve("spark"))
            .engine("spark", "local[2]"));
    assertThat(folder.resolve("spark/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/summary.csv"));
  }

  private static void assumeInstalled(String program) {
    assumeTrue(
        program.equals("java")
            || Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program))),
        program + " is not installed");
  }
}
