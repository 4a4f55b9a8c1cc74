package org.saelab.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
