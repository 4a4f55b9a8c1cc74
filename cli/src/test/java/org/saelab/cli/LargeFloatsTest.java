package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A 4-byte float that is too long to be a code is still a sound amount. */
class LargeFloatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimate fh-eblup FILE --covariates x --no-report",
        "estimate bhf FILE --y estimate --domain area --covariates x"
            + " --population FILE --no-report"
      })
  void giveTheResultOfTheirCsv(String command) {
    assertThat(estimates(command, "large-amounts.dta"))
        .hasSameTextualContentAs(estimates(command, "large-amounts.csv"));
  }

  private Path estimates(String command, String name) {
    Path file = Cli.ROOT.resolve("reference/formats").resolve(name);
    Path out = folder.resolve(name);
    String line = command.replace("FILE", "{}") + " --out {}";
    if (command.contains("--population")) {
      Cli.ok(line, file, file, out);
    } else {
      Cli.ok(line, file, out);
    }
    return out.resolve("estimates.csv");
  }
}
