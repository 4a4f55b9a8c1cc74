package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorPathTest {
  @TempDir Path folder;

  /** The tests' own JVM has no vector module; the other has it, with vectors up to some bytes. */
  @ParameterizedTest
  @ValueSource(ints = {16, 64})
  void vectorsGiveThePlainCounts(int bytes) throws IOException, InterruptedException {
    assertThat(runBothWays("run jolts --replicates 2 --no-report --out", bytes))
        .contains("VectorSeriesKernel ");
  }

  /** Returns the classes that the run with vectors loaded. */
  private String runBothWays(String study, int bytes) throws IOException, InterruptedException {
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
    assertThat(Object.class.getModule().isExported("jdk.internal.module", getClass().getModule()))
        .isFalse();
    Cli.ok(study + " {}", folder.resolve("plain"));

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-XX:MaxVectorSize=" + bytes,
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(study.split(" ")));
    command.add(folder.resolve("vector").toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String loaded = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();

    for (String file : List.of("summary.csv", "domains.csv")) {
      assertThat(folder.resolve("vector").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("plain").resolve(file));
    }
    return loaded;
  }
}
