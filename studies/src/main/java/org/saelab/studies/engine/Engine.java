package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Folders;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Tally;
import org.saelab.results.report.Report;
import org.saelab.results.report.ReportFiles;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.RunResult;
import org.saelab.studies.added.AddedEstimators;

/** Runs a study into a folder, taking up whatever work the folder already holds. */
public final class Engine {
  private final RunRequest request;
  private final RunListener listener;
  private final Path folder;
  private final Map<String, Object> timings = new LinkedHashMap<>();
  private long lap = System.nanoTime();

  private Engine(RunRequest request, RunListener listener, Path folder) {
    this.request = request;
    this.listener = listener;
    this.folder = folder;
  }

  /**
   * Runs a study to its end.
   *
   * @throws CancellationException if the listener asks to stop; finished blocks stay saved
   */
  public static RunResult run(Study study, RunRequest request, RunListener listener) {
    return new Engine(request, listener, request.folder(study.name())).run(study);
  }

  /** Returns the report of what an unfinished run has saved, without writing to its folder. */
  public static Report partialReport(
      Study study, Manifest manifest, Path folder, Consumer<String> warnings) {
    RunRequest request =
        RunRequest.of(study.name())
            .seed(manifest.seed())
            .replicates(manifest.replicates())
            .estimators(manifest.estimators());
    manifest.settings().forEach(request::set);
    manifest.grid().forEach(request::grid);
    Path scratch = Folders.temporary();
    try (AddedEstimators none = AddedEstimators.load(request, () -> false)) {
      RunPlan plan = new RunPlan(study, request, folder, none, Optional.of(manifest), warnings);
      plan.requireContinues(manifest, folder);
      plan.scenarios().removeIf(run -> !run.keepSaved(warnings));
      if (plan.scenarios().isEmpty()) {
        throw new FolderException(
            folder.resolve("blocks")
                + " holds no finished replicate yet, so there is nothing to report.");
      }
      List<ScenarioResults> results = Summariser.write(plan, scratch, request.threads(), () -> {});
      return StudyReport.of(
          study,
          plan,
          results,
          present(results, request),
          List.of(
              "This run is unfinished: it shows the saved part of "
                  + manifest.replicates()
                  + " replicates, without any oracle."));
    } finally {
      Folders.delete(scratch);
    }
  }

  private static Presentation present(List<ScenarioResults> results, RunRequest request) {
    Experiment<?> first = results.get(0).experiment();
    Presentation presentation = first.present(results);
    Overview.addTo(presentation, results, request, first.focus());
    return presentation;
  }

  private RunResult run(Study study) {
    if (!request.engine().equals("local")) {
      Cluster.named(request.engine());
    }
    Optional<Manifest> held = RunFolder.inspect(folder);
    try (AddedEstimators added = AddedEstimators.load(request, listener::wantsToStop)) {
      return run(study, new RunPlan(study, request, folder, added, held, listener::warn));
    }
  }

  private RunResult run(Study study, RunPlan plan) {
    lap("prepare_seconds");
    stopIfAsked();
    try (RunFolder opened = RunFolder.open(folder)) {
      Optional<Manifest> held = RunFolder.inspect(folder);
      held.ifPresent(manifest -> plan.requireContinues(manifest, folder));
      opened.describe(
          plan.manifest().completed(held.map(Manifest::completedReplicates).orElse(0)), Map.of());
      new Simulation(plan, request, listener, this::stopIfAsked).run();
      lap("simulate_seconds");
      List<ScenarioResults> results =
          Summariser.write(plan, folder, request.threads(), this::stopIfAsked);
      Presentation presentation = present(results, request);
      Stream.concat(presentation.headline().stream(), presentation.further().stream())
          .forEach(table -> ResultFiles.table(folder, table));
      presentation
          .files()
          .forEach((name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet::writeTo));
      request
          .exported()
          .ifPresent(
              number ->
                  plan.scenarios()
                      .forEach(
                          run ->
                              ReplicateExport.write(
                                  run,
                                  new Streams(request.seed(), run.scenario().name(), number),
                                  folder
                                      .resolve("replicate-" + number)
                                      .resolve(
                                          plan.scenarios().size() > 1
                                              ? run.scenario().fileName()
                                              : ""))));
      lap("summarise_seconds");
      Report report = StudyReport.of(study, plan, results, presentation, List.of());
      ReportFiles.save(folder, report);
      if (request.report()) {
        ReportFiles.draw(folder, report);
      }
      lap("report_seconds");
      timings.put("threads", request.threads());
      timings.put("seconds_per_fit", secondsPerFit(results));
      opened.describe(
          plan.manifest().completed(plan.manifest().replicates()), Map.of("timings", timings));
      return new RunResult(
          folder,
          plan.manifest().replicates(),
          results.get(0).summary(),
          presentation.headline(),
          results.stream().flatMap(one -> one.comparisons().stream()).toList(),
          results.stream()
              .flatMap(one -> one.totals().values().stream())
              .mapToLong(Tally::failureCount)
              .sum(),
          results.get(0).experiment().focus());
    }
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
      scenario
          .totals()
          .forEach(
              (name, total) ->
                  seconds.merge(
                      name,
                      total.nanoseconds() / 1e9 / total.fits() / results.size(),
                      Double::sum));
    }
    return seconds;
  }
}
