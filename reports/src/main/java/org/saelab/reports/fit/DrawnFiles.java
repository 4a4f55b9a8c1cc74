package org.saelab.reports.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.saelab.core.display.Chart;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.page.StaleFiles;

/**
 * Makes way in a fit's folder for a new drawing, so that figures/ and tables/ keep nothing that it
 * would not publish. What can be drawn again is deleted, and what the fit alone can make is set
 * aside in {@value ReportFiles#SET_ASIDE}.
 */
final class DrawnFiles {
  private static final String TYPESET =
      "{estimates,aggregates,changes,reliability,diagnostics,parameters,flagged}.{md,tex}";
  private static final String FIGURES = "figures";
  private static final String TABLES = "tables";

  private DrawnFiles() {}

  /**
   * Clears a folder.
   *
   * @param saved the figures whose data the fit has saved
   * @param altersFigures whether they are not drawn as they were saved
   * @param hidesTables whether the method's own tables are not published
   */
  static void clear(Path folder, List<Chart> saved, boolean altersFigures, boolean hidesTables) {
    Path aside = folder.resolve(ReportFiles.SET_ASIDE);
    try {
      StaleFiles.delete(folder, "{report.html," + EstimatesWorkbook.FILE + "}");
      StaleFiles.delete(folder.resolve(TABLES), TYPESET);
      Set<String> redrawn = new HashSet<>(EstimateCharts.NAMES);
      for (Chart chart : saved) {
        String name = chart.style().name();
        redrawn.remove(name);
        Files.deleteIfExists(folder.resolve(FIGURES).resolve(name + ".svg"));
        Path shown = folder.resolve(FIGURES).resolve(name + ".csv");
        Path kept = aside.resolve(FIGURES).resolve(name + ".csv");
        if (Files.exists(kept)) {
          move(kept, shown);
        }
        if (altersFigures) {
          move(shown, kept);
        }
      }
      StaleFiles.delete(folder.resolve(FIGURES), "map-*.svg");
      StaleFiles.delete(folder.resolve(FIGURES), "{" + String.join(",", redrawn) + "}.{csv,svg}");
      Path from = (hidesTables ? folder : aside).resolve(TABLES);
      Path to = (hidesTables ? aside : folder).resolve(TABLES);
      for (Path file : StaleFiles.files(from, "*")) {
        move(file, to.resolve(file.getFileName()));
      }
      for (Path part : List.of(aside.resolve(FIGURES), aside.resolve(TABLES), aside)) {
        deleteIfEmpty(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot replace " + e.getMessage(), e);
    }
  }

  /** Deletes what was set aside, before a fit saves all of it anew. */
  static void deleteSetAside(Path folder) {
    for (String part : List.of(FIGURES, TABLES)) {
      StaleFiles.delete(folder.resolve(ReportFiles.SET_ASIDE).resolve(part), "*");
    }
  }

  private static void move(Path from, Path to) throws IOException {
    Files.createDirectories(Objects.requireNonNull(to.getParent()));
    Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder)) {
      Files.delete(folder);
    }
  }
}
