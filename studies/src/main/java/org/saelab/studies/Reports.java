package org.saelab.studies;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.population.InputException;
import org.saelab.reports.fit.FitPage;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.study.StudyPage;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.run.RunJob;

/** Draws a folder's report again. */
public final class Reports {
  private Reports() {}

  /** Answers with no table, and a sentence that names the report. */
  public static Answer run(ReportRequest request, Listener listener) {
    Path report = rebuild(request.folder(), request.publication()::applyTo, listener::warn);
    return Answer.of(Map.of(), List.of(), List.of("The report is " + report), null);
  }

  /**
   * Writes report.html from a fit, an audit, a finished run, or what an unfinished run has saved.
   * Nothing is changed unless the whole folder can be read.
   */
  public static Path rebuild(Path folder, Consumer<String> warnings) {
    return rebuild(folder, UnaryOperator.identity(), warnings);
  }

  /** Draws a fit with a change to its publication, which the folder then keeps. */
  public static Path rebuild(
      Path folder, UnaryOperator<Publication> change, Consumer<String> warnings) {
    if (!Files.isRegularFile(folder.resolve("run.json"))) {
      throw new FolderException(
          folder.resolve("run.json") + " is missing, so this is not the folder of a run or a fit.");
    }
    boolean isAudit = JobFolder.isOne(folder) && Files.exists(folder.resolve(ReportFiles.CARD));
    if (!isAudit && JobFolder.isOne(folder) && Files.exists(folder.resolve("parameters.csv"))) {
      return FitPage.draw(folder, change, warnings);
    }
    List<String> options = change.apply(Publication.PLAIN).flags();
    if (!options.isEmpty()) {
      throw new InputException(
          "%s is for the folder of 'saelab estimate', and %s is not one."
              .formatted(options.get(0), folder));
    }
    if (isAudit) {
      return ReportFiles.drawCard(folder, ReportFiles.load(folder));
    }
    if (!JobFolder.isOne(folder)) {
      Manifest manifest = RunFolder.inspect(folder).orElseThrow();
      if (manifest.completedReplicates() < manifest.replicates()) {
        Report partial =
            RunJob.partialReport(Studies.definition(manifest.study()), manifest, folder, warnings);
        ReportFiles.saveFigures(folder, partial.charts());
        return ReportFiles.draw(folder, partial);
      }
    }
    return StudyPage.draw(folder, ReportFiles.load(folder), warnings);
  }
}
