package org.saelab.studies.audit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.text.ShellWords;
import org.saelab.population.InputException;
import org.saelab.reports.Publishing;
import org.saelab.reports.SavedTables;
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
import org.saelab.studies.run.RunJob;
import org.saelab.tables.TableReader;

/** Runs a method beside its rivals in the standard situations, and writes its card. */
public final class AuditJob {

  private static final int MOST_STUDY_BYTES = 1_000_000;

  private final AuditRequest request;
  private final AuditPlan plan;
  private final Path out;
  private final Listener listener;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Summary summary = new Summary();
  private final Card card;

  private AuditJob(AuditRequest request, AuditPlan plan, Path out, Listener listener) {
    this.request = request;
    this.plan = plan;
    this.out = out;
    this.listener = listener;
    card = new Card(plan, new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /**
   * Runs, resumes or extends an audit. A situation in which the method fails is shown on the card.
   *
   * @throws InputException before any work, if the method meets no situation's needs; and after it,
   *     if the method fails in all
   */
  public static Answer run(AuditRequest request, Listener listener) {
    AuditPlan plan = AuditPlan.of(request, listener);
    return RunJob.inFolder(request.out(), out -> new AuditJob(request, plan, out, listener).run());
  }

  private Answer run() {
    String identity = "audit of " + plan.method() + " with the seed " + request.seed();
    try (RunFolder opened = JobFolder.open(out, identity)) {
      Path description = opened.path().resolve("run.json");
      Map<String, Object> json =
          JobFolder.description(out, plan.method(), identity, command(), Map.of());
      if (!Files.exists(description)) {
        Json.write(description, json);
      }
      plan.parts().forEach(this::run);
      listener.progress("Auditing", 1);
      Json.write(description, json);
      return publish();
    }
  }

  /** Returns the words of the command that gives these figures. It always names its seed. */
  private List<String> command() {
    List<String> words =
        Options.words(Options.without(request, "seed", "out", "threads", "no_report"));
    words.addAll(List.of("--seed", String.valueOf(request.seed()), "--out", out.toString()));
    return words;
  }

  /** Returns a listener that shows a situation's run as a part of the audit, and warns once. */
  private Listener listenerOf(AuditPlan.Part part) {
    int before = plan.parts().indexOf(part);
    return new Listener() {
      @Override
      public void warn(String message) {
        if (warnings.add(message)) {
          listener.warn(part.name() + ": " + message);
        }
      }

      @Override
      public void progress(String work, double share) {
        listener.progress("Auditing", (before + share) / plan.parts().size());
      }

      @Override
      public boolean wantsToStop() {
        return listener.wantsToStop();
      }
    };
  }

  private void run(AuditPlan.Part part) {
    Path folder = out.resolve(part.name());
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
    Path studies = out.resolve("studies");
    Path file = studies.resolve(part.name() + ".yaml");
    String before = Files.exists(file) ? TableReader.text(file, MOST_STUDY_BYTES) : part.yaml();
    RunRequest study =
        RunRequest.fromFile(Situations.write(part.name(), part.yaml(), studies))
            .out(folder)
            .threads(request.threads().count())
            .saveEstimates(true)
            .timeLimit(request.timeLimit())
            .report(false);
    try {
      return Studies.run(study, listenerOf(part)).summary();
    } catch (FolderException e) {
      Situations.write(part.name(), before, studies);
      throw e;
    }
  }

  private Answer publish() {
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
            ShellWords.join(command()),
            List.of(),
            List.of(situations()));
    ResultFiles.summary(out, summary);
    AtomicFiles.csv(out.resolve(ReportFiles.CARD), tables::write);
    TableFormats.typeset(out, main);
    ReportFiles.save(out, report);
    if (!request.noReport()) {
      Publishing.attempt(
          "the report", out, listener::warn, () -> ReportFiles.drawCard(out, report));
    }
    if (card.lines().isEmpty()) {
      throw new InputException(
          "%s has no figures in any situation. In %s: %s"
              .formatted(
                  plan.method(),
                  plan.parts().get(0).name(),
                  card.breakdowns().values().iterator().next()));
    }
    List<String> lines = new ArrayList<>();
    lines.add(TableFormats.text(main.withOnlyNotes(List.of())).stripTrailing());
    main.notes().forEach(note -> lines.add(TableFormats.wrapped(note, "")));
    lines.add("");
    report.answer().forEach(sentence -> lines.add(TableFormats.wrapped("- " + sentence, "  ")));
    lines.add("");
    return Answer.of(SavedTables.in(out), List.of(), lines, out);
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
