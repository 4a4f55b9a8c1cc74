package org.saelab.studies.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Request;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;

/** The commands estimate and report, called by their requests. */
class EstimateCallTest {
  @TempDir Path folder;

  private FitRequest request(Path out) {
    Path areas =
        Fixtures.write(
            folder.resolve("areas.csv"),
            "area,estimate,variance,units\n"
                + "01,5,1,10\n"
                + "02,9,2,20\n"
                + "03,14,1,30\n"
                + "04,20,3,10\n"
                + "05,3,1,50\n");
    return FitRequest.of("fh", areas, out)
        .column("domain", "area")
        .draws(50)
        .saveDraws(true)
        .aggregate(List.of("all"))
        .report(false);
  }

  private List<Path> files(Path place) throws IOException {
    try (Stream<Path> files = Files.list(place)) {
      return files.toList();
    }
  }

  @Test
  void requestsSurviveJson() {
    Request estimate =
        request(folder)
            .benchmark(folder.resolve("targets.csv"), "mse")
            .transform("LOG")
            .set("textbook", "yes")
            .column("name", "")
            .confidence(0.95)
            .option("lone_psu", "grand-mean")
            .option("percent", false)
            .option("breaks", "1,2")
            .build();
    Request report =
        Commands.request("report", Map.of("folder", folder, "label", "", "suppress", 0.3));

    assertThat(Commands.fromJson(Commands.toJson(estimate))).isEqualTo(estimate);
    assertThat(Commands.fromJson(Commands.toJson(report))).isEqualTo(report);
  }

  @Test
  void callWithoutAFolderGivesTheFoldersTablesAndWritesNothing() throws IOException {
    Path out = folder.resolve("out");
    Answer unsaved = Lab.call(request(out).option("out", null).build(), Listener.SILENT);
    assertThat(unsaved.folder()).isNull();
    assertThat(files(folder)).containsExactly(folder.resolve("areas.csv"));

    Answer saved = Lab.call(request(out).build(), Listener.SILENT);

    assertThat(unsaved.warnings()).isNotEmpty().isEqualTo(saved.warnings());
    assertThat(unsaved.tables())
        .containsOnlyKeys("estimates", "parameters", "aggregates", "draws", "flagged");
    assertThat(files(out)).filteredOn(file -> file.toString().endsWith(".csv")).hasSize(5);
    for (String stem : unsaved.tables().keySet()) {
      Path copy = folder.resolve(stem + ".csv");
      AtomicFiles.csv(copy, unsaved.table(stem));
      assertThat(copy).hasSameBinaryContentAs(out.resolve(stem + ".csv"));
    }
  }

  @Test
  void reportIsDrawnLaterWithItsOwnOptions() {
    Path out = folder.resolve("out");
    Lab.call(request(out).build(), Listener.SILENT);

    Answer answer =
        Lab.call(
            Commands.request("report", Map.of("folder", out, "label", "Rainfall")),
            Listener.SILENT);

    assertThat(answer.summary()).containsExactly("The report is " + out.resolve("report.html"));
    assertThat(out.resolve("report.html")).content().contains("Rainfall");
  }
}
