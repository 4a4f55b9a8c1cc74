package org.saelab.studies.audit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.population.InputException;
import org.saelab.reports.Publishing;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Summary;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.tables.TableReader;

/** Runs a method beside its rivals in the standard situations, and writes its card. */
public final class Audit {
  private static final int MOST_STUDY_BYTES = 1_000_000;

  /**
   * A finished audit.
   *
   * @param card the figures of each situation
   * @param findings the sentences on where the method breaks
   */
  public record Result(Path folder, DisplayTable card, List<String> findings) {}

  private final AuditRequest request;
  private final AuditPlan plan;
  private final AuditProgress progress;
  private final Summary summary = new Summary();
  private final Card card;

  private Audit(AuditRequest request, AuditPlan plan, Listener listener) {
    this.request = request;
    this.plan = plan;
    progress = new AuditProgress(listener);
    card = new Card(plan, new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /**
   * Runs, resumes or extends an audit. A situation in which the method fails is shown on the card.
   *
   * @throws InputException before any work, if the method meets no situation's needs; and after it,
   *     if the method fails in all
   */
  public static Result run(AuditRequest request, Listener listener) {
    AuditPlan plan = AuditPlan.of(request, listener);
    String identity = "audit of " + plan.method() + " with the seed " + request.seed;
    try (RunFolder opened = JobFolder.open(request.folder, identity)) {
      Path description = opened.path().resolve("run.json");
      Map<String, Object> json =
          JobFolder.description(
              request.folder, plan.method(), identity, request.command(), Map.of());
      if (!Files.exists(description)) {
        Json.write(description, json);
      }
      Audit audit = new Audit(request, plan, listener);
      listener.started(0, plan.parts().stream().mapToLong(AuditPlan.Part::replicates).sum());
      try {
        plan.parts().forEach(audit::run);
      } finally {
        listener.ended();
      }
      Json.write(description, json);
      return audit.publish(listener);
    }
  }

  private void run(AuditPlan.Part part) {
    Path folder = request.folder.resolve(part.name());
    try {
      simulate(part, folder)
          .figures()
          .forEach(
              (key, figure) ->
                  summary.put(
                      new Summary.Key(
                          part.name(), key.variable(), key.estimator(), key.group(), key.measure()),
                      figure));
    } catch (InputException e) {
      card.breakdowns().put(Place.of(part.name()), String.valueOf(e.getMessage()));
      progress.abandon(part.replicates());
      return;
    }
    SavedRun saved = new SavedRun(folder, part, plan.method());
    List<CardLine> lines = saved.lines();
    List<String> failures = saved.failures();
    String cause = failures.isEmpty() ? "it gives no estimate there" : failures.get(0);
    List<CardLine> answered = lines.stream().filter(line -> line.own().estimates() > 0).toList();
    if (answered.isEmpty()) {
      card.breakdowns().put(Place.of(part.name()), cause);
      return;
    }
    card.lines().addAll(answered);
    lines.stream()
        .filter(line -> !answered.contains(line))
        .forEach(line -> card.breakdowns().put(line.place(), cause));
    if (!failures.isEmpty() && answered.size() == lines.size()) {
      card.failures().put(part.name(), failures);
    }
  }

  /** A run that its folder refuses leaves the study file that the folder was made from. */
  private Summary simulate(AuditPlan.Part part, Path folder) {
    Path studies = request.folder.resolve("studies");
    Path file = studies.resolve(part.name() + ".yaml");
    String before = Files.exists(file) ? TableReader.text(file, MOST_STUDY_BYTES) : part.yaml();
    RunRequest study =
        RunRequest.fromFile(Situations.write(part.name(), part.yaml(), studies))
            .out(folder)
            .threads(request.threads)
            .saveEstimates(true)
            .report(false);
    request.timeLimit.ifPresent(study::timeLimit);
    try {
      return Studies.run(study, progress.of(part.name())).summary();
    } catch (FolderException e) {
      Situations.write(part.name(), before, studies);
      throw e;
    }
  }

  private Result publish(Listener listener) {
    Path folder = request.folder;
    CardTables tables = new CardTables(card);
    CardSentences sentences = new CardSentences(card);
    DisplayTable main = tables.main(sentences.ofRivals());
    Report report =
        new Report(
            "Audit of " + plan.method(),
            sentences.findings(),
            List.of(main),
            List.of(tables.ofAll()),
            List.of(),
            List.of(),
            ShellWords.join(request.command()),
            List.of(),
            List.of(situations()));
    ResultFiles.summary(folder, summary);
    AtomicFiles.csv(folder.resolve(ReportFiles.CARD), tables::write);
    TableFormats.typeset(folder, main);
    ReportFiles.save(folder, report);
    if (request.report) {
      Publishing.attempt(
          "the report", folder, listener::warn, () -> ReportFiles.drawCard(folder, report));
    }
    if (card.lines().isEmpty()) {
      throw new InputException(
          "%s has no figures in any situation. In %s: %s"
              .formatted(
                  plan.method(),
                  plan.parts().get(0).name(),
                  card.breakdowns().values().iterator().next()));
    }
    return new Result(folder, main, report.answer());
  }

  private Report.Section situations() {
    List<Report.Definition> terms = new ArrayList<>();
    for (AuditPlan.Part part : plan.parts()) {
      terms.add(
          new Report.Definition(
              part.name(), part.description() + " (" + part.replicates() + " replicates)"));
    }
    return new Report.Section(
        "The situations",
        List.of(
            "Each has its study file in the folder studies, and its run in a folder of its name,"
                + " whose own report 'saelab report' draws."),
        terms);
  }
}
