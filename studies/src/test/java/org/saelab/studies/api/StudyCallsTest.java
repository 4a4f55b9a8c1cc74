package org.saelab.studies.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.reports.SavedTables;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.testing.Fixtures;

class StudyCallsTest {
  private static final String STUDY =
      """
      {"command": "run", "study": "deviation", "replicates": 3, "seed": 4, "title": "Mine",
       "set": {"lambda": 4, "domains": 8, "deviating": 1, "parameters.k": 2}, "grid": {"b": [1, 2]},
       "estimators": ["direct", "ml"], "variant": {"ml": "fh-eblup"},
       "estimator_setting": {"ml.method": "ml"}, "group": {"some": ["*"]}, "no_report": true}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        STUDY,
        """
        {"command": "audit", "method": "fh-eblup", "situations": ["curved"], "replicates": 2,
         "against": ["direct"], "no_report": true}\
        """,
        """
        {"command": "reproduce", "studies": ["jolts"], "generated": true, "replicates": 1}\
        """
      })
  void callWithoutAFolderGivesTheFoldersTables(String json) {
    Request request = Commands.fromJson(json);
    assertThat(Commands.fromJson(Commands.toJson(request))).isEqualTo(request);

    Answer alone = Lab.call(request, Listener.SILENT);
    Lab.call(Options.with(request, "out", folder), Listener.SILENT);

    assertThat(alone.folder()).isNull();
    assertThat(Path.of("runs")).doesNotExist();
    assertThat(alone.tables()).isNotEmpty().containsOnlyKeys(SavedTables.in(folder).keySet());
    Map<String, Sheet> tables = new HashMap<>(alone.tables());
    tables.remove("tables/pairs"); // It holds the seconds of a fit.
    for (Map.Entry<String, Sheet> table : tables.entrySet()) {
      Path copy = folder.resolve("copy");
      AtomicFiles.csv(copy, table.getValue());
      assertThat(copy).hasSameBinaryContentAs(folder.resolve(table.getKey() + ".csv"));
    }
  }

  @Test
  void requestSaysWhatAStudyFileSays() {
    Path file =
        Fixtures.write(
            folder.resolve("study.yaml"),
            """
            title: Mine
            parameters: {k: 2}
            population: {generator: deviation, lambda: 4, domains: 8, deviating: 1}
            grid: {b: [1, 2]}
            estimators: [direct, {name: ml, method: fh-eblup, settings: {method: ml}}]
            groups: {some: ['*']}
            replicates: 3
            seed: 4
            """);
    Lab.run(RunRequest.fromFile(file).out(folder.resolve("file")).report(false));
    Lab.call(
        Options.with(Commands.fromJson(STUDY), "out", folder.resolve("json")), Listener.SILENT);

    assertThat(folder.resolve("json/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("file/summary.csv"));
    assertThat(folder.resolve("json/report.json"))
        .content()
        .contains(
            "--set parameters.k=2",
            "--estimator-setting ml.method=ml",
            "--variant ml=fh-eblup",
            "--group ");
  }
}
