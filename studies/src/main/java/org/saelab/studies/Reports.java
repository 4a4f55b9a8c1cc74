package org.saelab.studies;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.report.Report;
import org.saelab.results.report.ReportFiles;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.internal.publish.FitPage;
import org.saelab.studies.internal.publish.StudyPage;

/** Draws a folder's report again. */
public final class Reports {
  private Reports() {}

  /**
   * Writes report.html from a fit, an audit, a finished run, or what an unfinished run has saved.
   * Nothing is changed unless the whole folder can be read.
   */
  public static Path rebuild(Path folder, Consumer<String> warnings) {
    if (!Files.isRegularFile(folder.resolve("run.json"))) {
      throw new FolderException(
          folder.resolve("run.json") + " is missing, so this is not the folder of a run or a fit.");
    }
    if (JobFolder.isOne(folder) && Files.exists(folder.resolve(ReportFiles.CARD))) {
      return ReportFiles.drawCard(folder, ReportFiles.load(folder));
    }
    if (JobFolder.isOne(folder) && Files.exists(folder.resolve("parameters.csv"))) {
      return FitPage.draw(folder, warnings);
    }
    if (!JobFolder.isOne(folder)) {
      Manifest manifest = RunFolder.inspect(folder).orElseThrow();
      if (manifest.completedReplicates() < manifest.replicates()) {
        Report partial =
            Engine.partialReport(Studies.definition(manifest.study()), manifest, folder, warnings);
        ReportFiles.saveFigures(folder, partial);
        return ReportFiles.draw(folder, partial);
      }
    }
    return StudyPage.draw(folder, ReportFiles.load(folder), warnings);
  }
}
