package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.saelab.core.request.Listener;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.Migration;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.plan.Continuation;
import org.saelab.studies.plan.EstimatesFile;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.summary.Summariser;

/** Runs a planned study into its folder, taking up whatever work the folder already holds. */
public final class Engine {
  private final Listener listener;
  private final Map<String, Object> timings = new LinkedHashMap<>();
  private long lap = System.nanoTime();

  /** Starts the clock of the run's timings, and refuses a cluster that is not installed. */
  public Engine(StudyRequest request, Listener listener) {
    this.listener = listener;
    if (!request.engine().equals("local")) {
      Cluster.named(request.engine());
    }
  }

  /**
   * Runs the blocks that the folder lacks, and writes the CSV files of results.
   *
   * @param lastStep the caller's use of the results. The folder is still locked, and counts as
   *     complete only after it.
   * @throws CancellationException if the listener asks to stop; finished blocks stay saved
   */
  public <T> T run(RunPlan plan, Function<Summariser.Summarised, T> lastStep) {
    Path folder = plan.folder();
    Runnable stopCheck = () -> stopIfAsked(folder);
    if (plan.notes().savesEstimates()) {
      EstimatesFile.requireRoom(plan);
    }
    lap("prepare_seconds");
    stopCheck.run();
    try (RunFolder opened = RunFolder.open(folder)) {
      Optional<Manifest> held = RunFolder.inspect(folder);
      held.ifPresent(manifest -> Continuation.require(plan, manifest, folder));
      // A paper's study has the textbook's estimators in any folder.
      if (plan.inheritsTextbook() && !plan.settings().isDefault(Textbook.KEY)) {
        listener.warn(Migration.notice(folder));
      }
      for (String name : plan.added().edited()) {
        listener.warn(
            "the code of %s has changed, so it is fitted again from the first replicate. The other estimators are kept, and so are its old blocks."
                .formatted(name));
      }
      int completed = held.map(Manifest::completedReplicates).orElse(0);
      Runnable describe = () -> opened.describe(plan.manifest().completed(completed), Map.of());
      describe.run();
      new Simulation(plan, listener, stopCheck, describe).run();
      lap("simulate_seconds");
      Summariser.Summarised summarised = Summariser.write(plan, folder, stopCheck);
      if (plan.notes().savesEstimates()) {
        EstimatesFile.write(plan, stopCheck);
      }
      ReplicateExport.writeAll(plan);
      lap("summarise_seconds");
      T result = lastStep.apply(summarised);
      lap("report_seconds");
      timings.put("threads", plan.request().threads().count());
      timings.put("seconds_per_fit", secondsPerFit(summarised.results()));
      Manifest manifest = plan.manifest();
      opened.describe(manifest.completed(manifest.replicates()), Map.of("timings", timings));
      return result;
    }
  }

  private void stopIfAsked(Path folder) {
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
