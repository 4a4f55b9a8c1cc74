package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.folder.RunFolder;

class FolderFormatTest {
  private static final String RUN =
      "run deviation --set b=1 --set lambda=4 --set domains=8 --set deviating=1 --estimators"
          + " direct,fh-eblup --no-report --out {} --replicates {}";

  @TempDir Path folder;

  private Path fixture() throws IOException {
    Path source = Cli.ROOT.resolve("reference/format-1");
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("old").resolve(source.relativize(file).toString()));
      }
    }
    return folder.resolve("old");
  }

  @Test
  void folderOfFormatOneIsReportedAndExtendedFromItsBlocks() throws IOException {
    Path old = fixture();
    Cli.ok("report {}", old);
    assertThat(Cli.ok(RUN, old, 6).err())
        .contains("50% of the work is already saved")
        .doesNotContain("damaged");
    Cli.ok(RUN, folder.resolve("new"), 6);
    var fresh = Cli.summary(folder.resolve("new"));
    Cli.summary(old)
        .forEach(
            (key, row) ->
                assertThat(Cli.number(row, "value"))
                    .as(key)
                    .isCloseTo(Cli.number(fresh.get(key), "value"), within(1e-9)));
  }

  @Test
  void newerFormatIsRefusedUntouched() throws IOException {
    Path manifest = fixture().resolve("run.json");
    String newer =
        Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 2");
    Files.writeString(manifest, newer);
    Cli.call(RUN, manifest.getParent(), 6).isRefused("format version 2");
    Cli.call("report {}", manifest.getParent()).isRefused("format version 2");
    assertThat(manifest).hasContent(newer);
  }

  @Test
  void secondRunOnOneFolderIsRefused() throws IOException {
    try (RunFolder held = RunFolder.open(fixture())) {
      Cli.call(RUN, held.path(), 6).isRefused("in use by another run");
    }
  }

  @Test
  void changedInputIsRefusedByName() throws IOException {
    Path census =
        Files.copy(Cli.ROOT.resolve("examples/schools.csv"), folder.resolve("schools.csv"));
    String run =
        "run census --set data={} --set domain=county --set y=api00 --set n=99 --estimators direct"
            + " --no-report --replicates 2 --out {}";
    Cli.ok(run, census, folder.resolve("out"));
    Files.writeString(census, "Yuba,E,1,1,1,1\n", StandardOpenOption.APPEND);
    Cli.call(run, census, folder.resolve("out")).isRefused("'schools.csv' has changed");
  }
}
