package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void reportThatWasSkippedIsDrawnLater() {
    Cli.ok(
        "estimate fh-eblup {} --out {} --no-report",
        Cli.ROOT.resolve("reference/deviation/data.csv"),
        folder);
    Path page = folder.resolve("report.html");
    assertThat(page).doesNotExist();

    assertThat(Cli.ok("report {}", folder).out()).contains("The report is " + page);
    assertThat(page).isNotEmptyFile();
  }

  @Test
  void folderWithoutARunIsRefused() {
    Cli.call("report {}", folder).isRefused("run.json");
  }
}
