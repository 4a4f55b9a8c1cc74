package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void anUnknownStudyIsRefusedBeforeAnyRuns() {
    Path out = folder.resolve("out");
    Cli.call("reproduce jolts deviaton --generated --out {}", out)
        .isRefused("deviaton", "deviation");
    Cli.call("reproduce jolts --data {} --out {}", folder.resolve("nowhere"), out)
        .isRefused("nowhere");
    Cli.call("reproduce jolts --generated --replicates 0 --out {}", out).isRefused("--replicates");
    assertThat(out).doesNotExist();
  }

  @Test
  void oneStudysFailureLeavesTheOthersAndTheReportNamesIt() throws IOException {
    Path out = folder.resolve("out");
    Path empty = Files.createDirectory(folder.resolve("data"));
    Cli call = Cli.call("reproduce aspep deviation --replicates 2 --data {} --out {}", empty, out);
    assertThat(call.code()).isEqualTo(2);
    assertThat(call.err()).contains("aspep is missing from the report", "cog");
    assertThat(out.resolve("report.html"))
        .content()
        .contains(
            "aspep is missing, as it failed",
            "Table 4. Coverage",
            "fhs-vb (reconstruction)",
            "False discovery rate");
    assertThat(Cli.column(out.resolve("comparison.csv"), "study"))
        .hasSize(396)
        .containsOnly("deviation");
  }

  @Test
  void theSameCommandResumesAndALaterOneKeepsTheEarlierStudies() throws IOException {
    Cli.ok("reproduce JOLTS --generated --replicates 2 --out {}", folder);
    String first = Files.readString(folder.resolve("comparison.csv"));
    assertThat(Cli.ok("reproduce jolts --generated --replicates 2 --out {}", folder).err())
        .contains("100% of the work is already saved");
    assertThat(folder.resolve("comparison.csv")).hasContent(first);
    Cli.ok("reproduce aspep --generated --replicates 2 --out {}", folder);
    assertThat(Cli.column(folder.resolve("comparison.csv"), "study"))
        .hasSize(112 + 64)
        .containsOnly("jolts", "aspep");
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page)
        .contains(
            "cs-authors (oracle, reconstruction)",
            "generated stand-in",
            "below_raw=raw",
            "in this folder: jolts-monthly, aspep-bayes, deviation, ces and ncs.",
            "saelab run jolts --replicates 2");
    Files.delete(folder.resolve("report.html"));
    Cli.ok("report {}", folder);
    assertThat(folder.resolve("report.html")).hasContent(page);
    Cli.call("reproduce jolts --generated --seed 2 --out {}", folder)
        .isRefused("another seed", "--seed 1");
  }
}
