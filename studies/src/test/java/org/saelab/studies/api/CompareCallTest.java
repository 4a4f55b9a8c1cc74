package org.saelab.studies.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.testing.Fixtures;

/** The command compare, called by its request. */
class CompareCallTest {
  @TempDir Path folder;

  private Request request() {
    Path areas =
        Fixtures.write(
            folder.resolve("areas.csv"),
            "area,estimate,variance\n01,5,1\n02,9,2\n03,14,1\n04,20,3\n05,3,1\n");
    Map<String, Object> options =
        new HashMap<>(Map.of("file", areas, "methods", List.of("direct", "fh-eblup")));
    options.putAll(Map.of("column", Map.of("domain", "area"), "replicates", 20, "epsilon", 0.5));
    options.putAll(Map.of("set", "fh-eblup.method=ml", "no_report", true));
    return Commands.request("compare", options);
  }

  @Test
  void requestSurvivesJson() {
    Request request = request();

    assertThat(Commands.fromJson(Commands.toJson(request))).isEqualTo(request);
  }

  @Test
  void callWithoutAFolderGivesTheFoldersTablesAndWritesNothing() {
    Path out = folder.resolve("out");
    Answer unsaved = Lab.call(request(), Listener.SILENT);
    assertThat(unsaved.folder()).isNull();
    assertThat(folder.toFile().list()).containsExactly("areas.csv");

    Lab.call(Options.with(request(), "out", out), Listener.SILENT);

    for (String stem : List.of("summary", "pairs", "domains")) {
      Path copy = folder.resolve(stem + ".csv");
      AtomicFiles.csv(copy, unsaved.table(stem));
      assertThat(copy).hasSameBinaryContentAs(out.resolve(stem + ".csv"));
    }
  }
}
