package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.core.request.Listener;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.plan.Block;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;

/**
 * Shows the failures of users' estimators as they come, and stops a run in which one never works.
 */
final class FailureWatch {
  /** An estimator that fails half the time passes these first replicates in 255 runs of 256. */
  private static final int FIRST_REPLICATES = 8;

  private static final int MOST_MESSAGES = 3;

  /** Ends a run. The saved name is that of the estimator's sums. */
  static final class NeverWorks extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String savedName;

    NeverWorks(String savedName, String message) {
      super(message);
      this.savedName = savedName;
    }
  }

  private final RunPlan plan;
  private final Listener listener;
  private final Map<String, Set<String>> shown = new HashMap<>();

  FailureWatch(RunPlan plan, Listener listener) {
    this.plan = plan;
    this.listener = listener;
  }

  /** Looks at a job that has just been saved. */
  synchronized void saw(BlockJob job, Map<String, Tally> tallies) {
    ScenarioRun<?> run = plan.scenarios().get(job.scenario());
    for (Map.Entry<String, ScenarioEstimator> reported : run.reported().entrySet()) {
      Tally tally = tallies.get(reported.getKey());
      ScenarioEstimator entry = reported.getValue();
      if (tally != null && entry.estimator().isUsers()) {
        if (job.scenario() == 0 && job.block().first() <= FIRST_REPLICATES && tally.fits() == 0) {
          requireAnyFit(run, reported.getKey(), entry.name());
        }
        tally.failures().forEach(failure -> show(entry.name(), failure));
      }
    }
  }

  private void show(String name, Tally.Failure failure) {
    Set<String> causes = shown.computeIfAbsent(name, unused -> new HashSet<>());
    if (causes.size() < MOST_MESSAGES && causes.add(failure.cause())) {
      listener.warn(
          "%s failed in replicate %s: %s"
              .formatted(described(name), failure.replicate(), failure.cause()));
    }
  }

  private void requireAnyFit(ScenarioRun<?> run, String savedName, String name) {
    List<Block> first = run.blocks().subList(0, Math.min(FIRST_REPLICATES, run.blocks().size()));
    List<String> causes = new ArrayList<>();
    for (Block block : first) {
      Tally tally = run.store().load(block, Pass.FIRST, warning -> {}).get(savedName);
      if (tally == null || tally.fits() > 0) {
        return;
      }
      causes.add(tally.failures().get(0).cause());
    }
    throw new NeverWorks(
        savedName,
        "%s failed in each of its first %s replicates, so the run is stopped: %s. The other estimators' work is saved."
            .formatted(
                described(name),
                first.get(first.size() - 1).last(),
                causes.get(0).replaceFirst("\\.$", "")));
  }

  private String described(String name) {
    String file = plan.request().addEstimator().get(name);
    return file == null ? name : name + " (" + file + ")";
  }
}
