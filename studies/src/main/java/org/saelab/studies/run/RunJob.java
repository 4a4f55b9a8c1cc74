package org.saelab.studies.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Folders;
import org.saelab.core.Workers;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.reports.Publishing;
import org.saelab.reports.SavedTables;
import org.saelab.reports.map.AreaMap;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.study.StudyPage;
import org.saelab.reports.study.TablesWorkbook;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.measure.Tally;
import org.saelab.studies.bundle.SourceKeeper;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.plan.Continuation;
import org.saelab.studies.plan.RunNotes;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.report.RunDisplay;
import org.saelab.studies.report.RunMap;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.summary.Summariser;

/** Runs a study with the engine, and then writes its tables and its report. */
public final class RunJob {
  private RunJob() {}

  /** Answers with the tables of the run's folder, which is temporary if the request names none. */
  public static Answer answer(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    StudyRequest asked = request.out() == null ? Options.with(request, "no_report", true) : request;
    return inFolder(
        request.out(),
        folder -> {
          RunResult result = run(study, Options.with(asked, "out", folder), attached, listener);
          if (result.failures() > 0) {
            listener.warn(
                result.failures() + " fits failed or did not converge; see failures.csv.");
          }
          return Answer.of(
              SavedTables.in(folder), result.tables(), verdicts(result.comparisons()), folder);
        });
  }

  /** Does a job in a folder; with none, in a temporary one that is deleted once it is read. */
  public static Answer inFolder(@Nullable Path out, Function<Path, Answer> job) {
    if (out != null) {
      return job.apply(out);
    }
    Path scratch = Folders.temporary();
    try {
      Answer answer = job.apply(scratch);
      return Answer.of(
          new LinkedHashMap<>(answer.tables()), answer.shown(), answer.summary(), null);
    } finally {
      Folders.delete(scratch);
    }
  }

  /** Runs, resumes or extends a study in the folder that the request names. */
  public static RunResult run(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    String target = request.targetMcse();
    if (target != null) {
      return PrecisionTarget.parse(target).reach(study, request, attached, listener);
    }
    return runOnce(study, request, attached, listener);
  }

  static RunResult runOnce(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    Engine engine = new Engine(request, listener);
    try (RunPlan plan = RunPlan.open(study, request, attached, listener)) {
      Optional<AreaMap> map = RunMap.read(plan, plan.inputWarnings()::warn);
      SourceKeeper sources = new SourceKeeper(plan);
      return engine.run(
          plan,
          summarised -> {
            RunDisplay display = new RunDisplay(plan, summarised);
            display.writeTables(plan.folder());
            Publishing.attempt(
                "the report",
                plan.folder(),
                listener::warn,
                () -> publish(plan, display, map, listener));
            Publishing.attempt(
                "the copy of its scripts", plan.folder(), listener::warn, sources::keep);
            return result(plan, summarised.results(), display);
          });
    }
  }

  private static void publish(
      RunPlan plan, RunDisplay display, Optional<AreaMap> map, Listener listener) {
    Path folder = plan.folder();
    Report report = display.report(plan.warnings());
    ReportFiles.save(folder, report);
    map.ifPresent(areas -> areas.shapes(Map.of()).save(folder));
    List<String> ofWorkbook = new ArrayList<>();
    List<String> ofPage = new ArrayList<>();
    Workers.forEachIndex(
        plan.request().noReport() ? 1 : 2,
        plan.request().threads().count(),
        step -> {
          if (step == 0) {
            Publishing.attempt(
                TablesWorkbook.FILE,
                folder,
                ofWorkbook::add,
                () -> display.writeWorkbook(folder, report));
          } else {
            StudyPage.draw(folder, report, ofPage::add);
          }
        });
    ofWorkbook.forEach(listener::warn);
    ofPage.forEach(listener::warn);
  }

  /** Returns the report of what an unfinished run has saved, without writing to its folder. */
  public static Report partialReport(
      StudyDefinition study, Manifest manifest, Path folder, Consumer<String> warnings) {
    Map<String, Object> options = RunNotes.options(manifest, study);
    options.put("out", folder);
    StudyRequest request = Options.make(StudyRequest.class, options);
    Path scratch = Folders.temporary();
    try (RunPlan plan = RunPlan.open(study, request, Attachments.NONE, Listener.SILENT)) {
      plan.warnings().forEach(warnings);
      Continuation.require(plan, manifest, folder);
      plan.scenarios().removeIf(run -> !run.keepSaved(warnings));
      if (plan.scenarios().isEmpty()) {
        throw new FolderException(
            folder.resolve("blocks")
                + " holds no finished replicate yet, so there is nothing to report.");
      }
      String preface =
          "This run is unfinished: it shows the saved part of %s replicates, without any oracle."
              .formatted(manifest.replicates());
      return new RunDisplay(plan, Summariser.write(plan, scratch, () -> {}))
          .report(List.of(preface));
    } finally {
      Folders.delete(scratch);
    }
  }

  private static RunResult result(RunPlan plan, List<ScenarioResults> results, RunDisplay display) {
    List<Comparison> comparisons = new ArrayList<>();
    long failures = 0;
    for (ScenarioResults scenario : results) {
      comparisons.addAll(scenario.comparisons());
      failures += scenario.totals().values().stream().mapToLong(Tally::failureCount).sum();
    }
    return new RunResult(
        plan.folder(),
        plan.manifest().replicates(),
        results.get(0).summary(),
        display.headline(),
        List.copyOf(comparisons),
        failures,
        display.focus());
  }

  private static List<String> verdicts(List<Comparison> cells) {
    List<String> lines = new ArrayList<>();
    if (!cells.isEmpty()) {
      lines.add(
          "Published cells: " + Comparison.count(cells) + "; comparison.csv gives the reasons.");
    }
    cells.stream()
        .filter(one -> one.verdict() == Comparison.Verdict.NOT_COMPARABLE)
        .map(Comparison::reason)
        .distinct()
        .limit(2)
        .forEach(reason -> lines.add("Not comparable: " + reason + "."));
    return lines;
  }
}
