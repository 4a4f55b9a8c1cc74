package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens when saelab ends in the middle of a user's code. */
class EndingTest {
  @TempDir Path folder;

  private Process estimate(String file, String code) throws IOException {
    Files.writeString(folder.resolve(file), code);
    Files.writeString(
        folder.resolve("areas.csv"), "domain,estimate,variance\na,1,1\nb,2,1\nc,3,1\n");
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "estimate",
            folder.resolve(file).toString(),
            folder.resolve("areas.csv").toString(),
            "--out",
            folder.resolve("out").toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("printed").toFile())
        .start();
  }

  /** Each script starts a process in the background, lists both ids, and then loops. */
  @ParameterizedTest
  @CsvSource({"Rscript, true", "Rscript, false", "python3, true"})
  void noInterpreterOrChildOutlivesSaelab(String program, boolean isKilled) throws Exception {
    assumeTrue(isInstalled(program) && isInstalled("setsid") && Files.exists(Path.of("/proc")));
    String command = "sleep 60 & echo $PPID $! > ids.part; mv ids.part ids";
    Process saelab =
        program.equals("Rscript")
            ? estimate(
                "loop.R", "estimate <- function(areas) { system('" + command + "'); repeat {} }")
            : estimate(
                "loop.py",
                "import os\ndef estimate(areas):\n os.system('"
                    + command
                    + "')\n while True: pass");
    try {
      assertThat(comesTrue(60, () -> Files.exists(folder.resolve("ids")))).isTrue();
      List<String> ids = List.of(Files.readString(folder.resolve("ids")).strip().split(" ", -1));
      assertThat(ids).hasSize(2).allMatch(EndingTest::isRunning);

      if (isKilled) {
        saelab.destroyForcibly();
      } else {
        saelab.destroy();
      }

      assertThat(comesTrue(5, () -> ids.stream().noneMatch(EndingTest::isRunning))).isTrue();
    } finally {
      saelab.destroyForcibly();
    }
  }

  @Test
  void systemExitIsTracedToItsEstimator() throws IOException, InterruptedException {
    Process saelab =
        estimate(
            "Quit.java",
            """
            public class Quit implements org.saelab.studies.spi.TableEstimator {
              public org.saelab.estimators.Estimates estimate(org.saelab.results.table.Sheet areas,
                  java.util.function.Supplier<java.util.Optional<org.saelab.results.table.Sheet>> sample,
                  org.apache.commons.rng.UniformRandomProvider random) {
                System.exit(0);
                return null;
              }
            }
            """);

    assertThat(saelab.waitFor()).isEqualTo(2);
    assertThat(folder.resolve("printed"))
        .content()
        .contains("the estimator Quit called System.exit (Quit.java, line 5)");
  }

  private static boolean isInstalled(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
  }

  /** A process that has ended has no program, even while nothing has collected its status. */
  private static boolean isRunning(String id) {
    return Files.exists(Path.of("/proc", id, "exe"));
  }

  private static boolean comesTrue(int seconds, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (!condition.call() && System.nanoTime() < end) {
      Thread.sleep(50);
    }
    return condition.call();
  }
}
