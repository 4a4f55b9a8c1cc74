package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** Which saved folders a run takes up, and which it refuses. */
class FolderFormatTest {
  @TempDir Path folder;

  /** The study in reference/format-1, with twice its replicates. */
  private static RunRequest extension(Path out) {
    return RunRequest.of("deviation")
        .set("b", "1")
        .set("lambda", "4")
        .set("domains", "8")
        .set("deviating", "1")
        .estimators(List.of("direct", "fh-eblup"))
        .replicates(6)
        .report(false)
        .out(out);
  }

  private Path folderOfFormatOne() {
    return Fixtures.copyFolder(Fixtures.inCheckout("reference/format-1"), folder.resolve("old"));
  }

  @Test
  void folderOfFormatOneIsReportedAndExtendedFromItsBlocks() {
    Path old = folderOfFormatOne();
    RecordingListener listener = new RecordingListener();
    assertThat(Reports.rebuild(old, listener::warn)).isNotEmptyFile();

    Studies.run(extension(old), listener);

    assertThat(listener.savedShare()).isEqualTo(0.5);
    assertThat(listener.warnings()).doesNotContain("damaged");
    var fresh = Rows.summary(Lab.run(extension(folder.resolve("new"))).folder());
    var extended = Rows.summary(old);
    assertThat(extended).isNotEmpty();
    for (String key : extended.keySet()) {
      assertThat(number(extended.get(key), "value"))
          .as(key)
          .isCloseTo(number(fresh.get(key), "value"), within(1e-9));
    }
  }

  @Test
  void newerFormatIsRefusedUntouched() throws IOException {
    Path old = folderOfFormatOne();
    Path manifest = old.resolve("run.json");
    String newer =
        Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 3");
    Files.writeString(manifest, newer);

    assertRefused(() -> Lab.run(extension(old)), "format version 3");
    assertRefused(() -> Reports.rebuild(old, warning -> {}), "format version 3");
    assertThat(manifest).hasContent(newer);
  }

  @Test
  void secondRunOnOneFolderIsRefused() {
    try (RunFolder held = RunFolder.open(folderOfFormatOne())) {
      assertRefused(() -> Lab.run(extension(held.path())), "in use by another run");
    }
  }

  @Test
  void changedInputIsRefusedByName() throws IOException {
    Path census =
        Files.copy(Fixtures.inCheckout("examples/schools.csv"), folder.resolve("schools.csv"));
    RunRequest request =
        RunRequest.of("census")
            .set("data", census.toString())
            .set("domain", "county")
            .set("y", "api00")
            .set("n", "99")
            .estimators(List.of("direct"))
            .replicates(2)
            .report(false)
            .out(folder.resolve("out"));
    Lab.run(request);

    Files.writeString(census, "Yuba,E,1,1,1,1\n", StandardOpenOption.APPEND);

    assertRefused(() -> Lab.run(request), "'schools.csv' has changed");
  }
}
