package org.saelab.studies.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.testing.Fixtures;

/** The commands direct and select, called by their requests. */
class DirectCallTest {
  private static final Path UNITS = Fixtures.inCheckout("reference/r/units.csv");

  @TempDir Path folder;

  static List<Request> requests() {
    Map<String, Object> direct =
        new HashMap<>(Map.of("file", UNITS, "y", List.of("y1", "y2"), "statistic", "poverty_gap"));
    direct.putAll(Map.of("weight", "w", "strata", "stratum", "psu", "psu", "domain", "a"));
    direct.putAll(Map.of("lone_psu", "grand-mean", "set", Map.of("line", 30), "where", "x>0"));
    Map<String, Object> select =
        Map.of("file", UNITS, "y", "y1", "factors", List.of("a", "b"), "seed", 7);
    return List.of(Commands.request("direct", direct), Commands.request("select", select));
  }

  @ParameterizedTest
  @MethodSource("requests")
  void requestSurvivesJson(Request request) {
    assertThat(Commands.fromJson(Commands.toJson(request))).isEqualTo(request);
  }

  @ParameterizedTest
  @MethodSource("requests")
  void callWithoutAFolderGivesTheFoldersTables(Request request) {
    Path out = folder.resolve("out");

    Answer unsaved = Lab.call(request, Listener.SILENT);
    Answer saved = Lab.call(Options.with(request, "out", out), Listener.SILENT);

    assertThat(unsaved.folder()).isNull();
    assertThat(saved.folder()).isEqualTo(out);
    assertThat(unsaved.summary()).isNotEmpty().isEqualTo(saved.summary());
    assertThat(unsaved.tables()).hasSize(1);
    for (String stem : unsaved.tables().keySet()) {
      Path copy = folder.resolve(stem + ".csv");
      AtomicFiles.csv(copy, unsaved.table(stem));
      assertThat(copy).hasSameBinaryContentAs(out.resolve(stem + ".csv"));
    }
  }
}
