package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.saelab.core.Folders;
import org.saelab.core.Workers;
import org.saelab.core.request.Listener;
import org.saelab.methods.settings.Textbook;
import org.saelab.reports.Publishing;
import org.saelab.reports.map.AreaMap;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.study.StudyPage;
import org.saelab.reports.study.TablesWorkbook;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.Migration;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Tally;
import org.saelab.studies.RunRequest;
import org.saelab.studies.RunResult;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.plan.AddedMethods;
import org.saelab.studies.plan.Continuation;
import org.saelab.studies.plan.EstimatesFile;
import org.saelab.studies.plan.RunNotes;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.report.RunDisplay;
import org.saelab.studies.report.RunMap;
import org.saelab.studies.summary.Summariser;

/** Runs a study into a folder, taking up whatever work the folder already holds. */
public final class Engine {
  private final RunRequest request;
  private final Listener listener;
  private final Path folder;
  private final Map<String, Object> timings = new LinkedHashMap<>();
  private final List<String> inputWarnings = new CopyOnWriteArrayList<>();
  private long lap = System.nanoTime();

  private Engine(RunRequest request, Listener listener, Path folder) {
    this.request = request;
    this.listener = listener;
    this.folder = folder;
  }

  /**
   * Runs a study to its end.
   *
   * @throws CancellationException if the listener asks to stop; finished blocks stay saved
   */
  public static RunResult run(StudyDefinition study, RunRequest request, Listener listener) {
    return new Engine(request, listener, request.folder(study.name())).run(study);
  }

  private RunResult run(StudyDefinition study) {
    if (!request.engine().equals("local")) {
      Cluster.named(request.engine());
    }
    Optional<Manifest> held = RunFolder.inspect(folder);
    try (AddedMethods added = AddedMethods.load(request, held, listener)) {
      Consumer<String> warnings = ((Consumer<String>) listener::warn).andThen(inputWarnings::add);
      RunPlan plan = new RunPlan(study, request, folder, added, warnings);
      return run(plan, RunMap.read(plan, warnings), added);
    }
  }

  private RunResult run(RunPlan plan, Optional<AreaMap> map, AddedMethods added) {
    if (plan.notes().savesEstimates()) {
      EstimatesFile.requireRoom(plan);
    }
    lap("prepare_seconds");
    stopIfAsked();
    try (RunFolder opened = RunFolder.open(folder)) {
      Optional<Manifest> held = RunFolder.inspect(folder);
      held.ifPresent(manifest -> Continuation.require(plan, manifest, folder));
      // A paper's study has the textbook's estimators in any folder.
      if (plan.inheritsTextbook() && !plan.settings().isDefault(Textbook.KEY)) {
        listener.warn(Migration.notice(folder));
      }
      for (String name : added.edited()) {
        listener.warn(
            "the code of %s has changed, so it is fitted again from the first replicate. The other estimators are kept, and so are its old blocks."
                .formatted(name));
      }
      Manifest manifest = plan.manifest();
      int completed = held.map(Manifest::completedReplicates).orElse(0);
      Runnable describe = () -> opened.describe(plan.manifest().completed(completed), Map.of());
      describe.run();
      new Simulation(plan, listener, this::stopIfAsked, describe, folder).run();
      inputWarnings.addAll(plan.files().warnings());
      lap("simulate_seconds");

      Summariser.Summarised summarised = Summariser.write(plan, folder, this::stopIfAsked);
      List<ScenarioResults> results = summarised.results();
      RunDisplay display = new RunDisplay(plan, summarised);
      display.writeTables(folder);
      if (plan.notes().savesEstimates()) {
        EstimatesFile.write(plan, folder, this::stopIfAsked);
      }
      ReplicateExport.writeAll(plan, added, folder);
      lap("summarise_seconds");

      Publishing.attempt("the report", folder, listener::warn, () -> publish(display, map));
      lap("report_seconds");
      timings.put("threads", request.threads());
      timings.put("seconds_per_fit", secondsPerFit(results));
      opened.describe(plan.manifest().completed(manifest.replicates()), Map.of("timings", timings));
      return result(manifest.replicates(), results, display);
    }
  }

  private void publish(RunDisplay display, Optional<AreaMap> map) {
    Report report = display.report(inputWarnings);
    ReportFiles.save(folder, report);
    map.ifPresent(areas -> areas.shapes(Map.of()).save(folder));
    List<String> ofWorkbook = new ArrayList<>();
    List<String> ofPage = new ArrayList<>();
    Workers.forEachIndex(
        request.report() ? 2 : 1,
        request.threads(),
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
    RunRequest request =
        RunRequest.of(study.name())
            .seed(manifest.seed())
            .replicates(manifest.replicates())
            .estimators(manifest.estimators());
    RunNotes.restore(manifest.settings(), study, request);
    manifest.grid().forEach(request::grid);
    Path scratch = Folders.temporary();
    try (AddedMethods added = AddedMethods.load(request, Optional.of(manifest), Listener.SILENT)) {
      RunPlan plan = new RunPlan(study, request, folder, added, warnings);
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

  private RunResult result(int replicates, List<ScenarioResults> results, RunDisplay display) {
    List<Comparison> comparisons = new ArrayList<>();
    long failures = 0;
    for (ScenarioResults scenario : results) {
      comparisons.addAll(scenario.comparisons());
      failures += scenario.totals().values().stream().mapToLong(Tally::failureCount).sum();
    }
    return new RunResult(
        folder,
        replicates,
        results.get(0).summary(),
        display.headline(),
        List.copyOf(comparisons),
        failures,
        display.focus());
  }

  private void stopIfAsked() {
    if (listener.wantsToStop()) {
      throw new CancellationException(
          "stopped. Finished work is saved in " + folder + "; the same command resumes.");
    }
  }

  private void lap(String name) {
    long now = System.nanoTime();
    timings.put(name, Math.rint((now - lap) / 1e6) / 1e3);
    lap = now;
  }

  private static Map<String, Double> secondsPerFit(List<ScenarioResults> results) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (ScenarioResults scenario : results) {
      for (Map.Entry<String, Tally> total : scenario.totals().entrySet()) {
        double perFit = total.getValue().nanoseconds() / 1e9 / total.getValue().fits();
        seconds.merge(total.getKey(), perFit / results.size(), Double::sum);
      }
    }
    return seconds;
  }
}
