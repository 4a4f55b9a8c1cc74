package org.saelab.studies.reproduce;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/**
 * What a run's folder holds, read back.
 *
 * @param cells the rows of its comparison.csv, by header; none for a side run
 */
record FinishedRun(
    PaperRun run, Manifest manifest, Report report, List<Map<String, String>> cells) {
  /** Reads a run, unless it is absent or unfinished. A damaged one is refused. */
  static Optional<FinishedRun> read(PaperRun run, Path parent) {
    Path folder = parent.resolve(run.name());
    return RunFolder.inspect(folder)
        .filter(manifest -> manifest.completedReplicates() == manifest.replicates())
        .map(
            manifest ->
                new FinishedRun(
                    run,
                    manifest,
                    ReportFiles.load(folder),
                    run.isMain() ? rows(folder.resolve("comparison.csv")) : List.of()));
  }

  private static List<Map<String, String>> rows(Path file) {
    Table table =
        TableReader.of(ReadOptions.parse("utf-8", "comma", "point"), warning -> {})
            .read(file, List.of());
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (String header : table.headers()) {
        cells.put(header, table.text(row, table.column(header)));
      }
      rows.add(cells);
    }
    return rows;
  }

  long count(Comparison.Verdict verdict) {
    return cells.stream().filter(cell -> verdict.toString().equals(cell.get("verdict"))).count();
  }

  /** Says what it ran on. */
  String data() {
    if (run.data().isEmpty()) {
      return "generated";
    }
    return manifest.inputs().isEmpty() ? "generated stand-in" : "real";
  }
}
