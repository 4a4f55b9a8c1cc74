package org.saelab.studies.reproduce;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.reports.SavedTables;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.table.Sheet;

/**
 * What a run's folder holds, read back.
 *
 * @param cells its comparison.csv; empty for a side run
 */
record FinishedRun(PaperRun run, Manifest manifest, Report report, Sheet cells) {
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
                    run.isMain()
                        ? SavedTables.read(folder.resolve("comparison.csv"))
                        : new Sheet(0)));
  }

  long count(Comparison.Verdict verdict) {
    return IntStream.range(0, cells.rows())
        .filter(row -> verdict.toString().equals(cells.cell(row, "verdict")))
        .count();
  }

  /** Says what it ran on. */
  String data() {
    if (run.data().isEmpty()) {
      return "generated";
    }
    return manifest.inputs().isEmpty() ? "generated stand-in" : "real";
  }
}
