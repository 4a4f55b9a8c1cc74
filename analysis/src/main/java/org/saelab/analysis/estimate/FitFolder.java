package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.ChosenMethod;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.reports.Publishing;
import org.saelab.reports.fit.EstimateRows;
import org.saelab.reports.fit.FitPage;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;

/** Writes a fit's folder, and has its report drawn. */
record FitFolder(Path folder, String identity, FitInput input, ChosenMethod chosen) {
  /** Refuses another command's folder, before the time of a fit is spent. */
  FitFolder {
    JobFolder.requireFree(folder, identity);
  }

  void write(Findings findings, FitSummary summary, List<String> warnings) {
    EstimateRequest request = input.request();
    Publication publication = request.display().publication();
    List<String> command = FitCommand.shown(input);
    command.addAll(publication.flags());
    Map<String, Object> json =
        JobFolder.description(folder, request.method(), identity, command, input.reader().hashes());
    chosen.code().ifPresent(digest -> json.put("code", digest));
    json.put("seed", request.seed());
    json.put("settings", input.settings().texts());
    json.put(FitPage.CV_THRESHOLD, request.display().cvThreshold());
    json.put(Publication.KEY, publication.json());
    json.put("rows", findings.counts);
    json.put("fit_seconds", findings.seconds);
    json.putAll(summary.chains);
    json.put("warnings", warnings);
    json.put(FitPage.NOTICES, input.reader().notices());
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      FitPage.forget(folder);
      Json.write(locked.path().resolve("run.json"), json);
      findings.fit.tables().forEach(table -> TableFormats.write(folder, table));
      summary.tables.forEach(
          (stem, sheet) -> AtomicFiles.csv(folder.resolve(stem + ".csv"), sheet));
      Publishing.attempt(
          "the report", folder, input::warn, () -> publish(findings, summary, warnings));
    }
  }

  private void publish(Findings findings, FitSummary summary, List<String> warnings) {
    FitReport report = new FitReport(input, findings, chosen.method().description());
    List<String> sentences =
        Stream.concat(summary.gains.stream(), summary.details.stream()).toList();
    FitPage.save(folder, report.of(sentences, warnings));
    DomainLabels labels = findings.labels;
    labels.map().ifPresent(map -> map.shapes(labels.names()).save(folder));
    if (!input.request().noReport()) {
      FitPage.draw(folder, UnaryOperator.identity(), input::warn);
    } else if (input.request().display().publication().mostCv().isPresent()) {
      FitPage.withhold(folder);
    } else {
      FitPage.saveFigures(folder, new EstimateRows(findings.estimates), FitCommand.shown(input));
    }
  }
}
