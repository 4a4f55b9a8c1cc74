package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.saelab.core.Workers;
import org.saelab.core.request.Listener;
import org.saelab.population.InputException;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.Migration;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.StudyRequest;

/**
 * Runs the blocks that a folder lacks, on this machine's threads or on a cluster, and saves each as
 * it finishes.
 */
final class Simulation {
  private final RunPlan plan;
  private final Listener listener;
  private final Runnable stopCheck;
  private final Path folder;
  private final FailureWatch watch;

  private final Runnable describe;
  private Map<String, String> described = Map.of();
  private String work = "";
  private long done;
  private long total;

  /** Takes the means to write the run's description again, when its scripts read more files. */
  Simulation(RunPlan plan, Listener listener, Runnable stopCheck, Runnable describe) {
    this.describe = describe;
    this.plan = plan;
    this.listener = listener;
    this.stopCheck = stopCheck;
    folder = plan.folder();
    watch = new FailureWatch(plan, listener);
  }

  void run() {
    recordScripts();
    List<List<BlockJob>> passes = new ArrayList<>();
    long left = 0;
    for (Pass pass : Pass.values()) {
      List<BlockJob> jobs = new ArrayList<>();
      for (int number = 0; number < plan.scenarios().size(); number++) {
        jobs.addAll(plan.scenarios().get(number).missing(number, pass, listener::warn));
      }
      left += jobs.stream().mapToLong(job -> job.block().size()).sum();
      if (!jobs.isEmpty()) {
        passes.add(jobs);
      }
    }
    long all = plan.scenarios().stream().mapToLong(ScenarioRun::work).sum();
    if (left < all) {
      listener.inform("Resuming: " + 100 * (all - left) / all + "% of the work is already saved.");
    }
    start("Simulating", all - left, all);
    StudyRequest request = plan.request();
    try {
      if (request.engine().equals("local")) {
        runAll(passes, this::runHere);
      } else if (left > 0 || !unpaired(List.of()).isEmpty()) {
        try (Cluster.Session session =
            Cluster.named(request.engine()).open(request.master(), Shipment.of(plan))) {
          runAll(passes, jobs -> runThere(session, jobs));
        }
      }
    } catch (FailureWatch.NeverWorks e) {
      // The cause may lie outside the script, as a missing package does.
      for (ScenarioRun<?> run : plan.scenarios()) {
        run.blocks().forEach(block -> run.store().forgetFailures(block, e.savedName));
      }
      throw new InputException(String.valueOf(e.getMessage()));
    } finally {
      plan.files().logs().writeTo(folder);
    }
  }

  private synchronized void start(String name, long saved, long replicates) {
    work = name;
    done = saved;
    total = replicates;
    advance(0);
  }

  private synchronized void advance(int replicates) {
    done += replicates;
    listener.progress(work, (double) done / total);
  }

  /** The folder must know all the files that went into a block before it holds the block. */
  private synchronized void recordScripts() {
    plan.files().requireUnedited();
    Map<String, String> record = plan.files().record().entries();
    if (!record.equals(described)) {
      describe.run();
      described = record;
    }
  }

  private void runAll(List<List<BlockJob>> passes, Consumer<List<BlockJob>> runner) {
    passes.forEach(runner);
    List<BlockJob> again = unpaired(passes);
    if (!again.isEmpty()) {
      long replicates = again.stream().mapToLong(job -> job.block().size()).sum();
      listener.warn(
          "the estimators answer different rows, and were not all run together. So %s replicates are fitted again, to compare each pair on the rows that both have."
              .formatted(replicates));
      start("Fitting again", 0, replicates);
      runner.accept(again);
    }
  }

  /** Returns the blocks to fit again. Those in a folder of release 0.1.0 are left as they are. */
  private List<BlockJob> unpaired(List<List<BlockJob>> passes) {
    if (Migration.keepsTextbook(folder)) {
      return List.of();
    }
    Set<BlockJob> fresh = new HashSet<>();
    passes.forEach(fresh::addAll);
    List<BlockJob> jobs = new ArrayList<>();
    for (int number = 0; number < plan.scenarios().size(); number++) {
      jobs.addAll(plan.scenarios().get(number).unpaired(number, fresh));
    }
    return jobs;
  }

  private void save(BlockJob job, Map<String, Tally> tallies) {
    recordScripts();
    ShippedLogs.unpack(tallies, plan.files().logs());
    plan.files().logs().writeTo(folder);
    plan.scenarios().get(job.scenario()).store().save(job, tallies);
    watch.saw(job, tallies);
  }

  private void runHere(List<BlockJob> jobs) {
    Workers.forEach(jobs, plan.request().threads().count(), this::runHere);
  }

  private void runHere(BlockJob job, Runnable otherThreadsCheck) {
    ScenarioRun<?> run = plan.scenarios().get(job.scenario());
    IntConsumer progress =
        replicates -> {
          otherThreadsCheck.run();
          stopCheck.run();
          advance(replicates);
        };
    save(job, run.compute(job, run::firstPass, progress));
  }

  private void runThere(Cluster.Session session, List<BlockJob> jobs) {
    Map<Integer, byte[]> firstPass = new HashMap<>();
    for (BlockJob job : jobs) {
      if (job.pass() == Pass.SECOND) {
        firstPass.computeIfAbsent(
            job.scenario(),
            number -> BlockCodec.encode("", plan.scenarios().get(number).firstPass()));
      }
    }
    session.run(
        jobs,
        firstPass,
        (index, bytes) -> {
          BlockJob job = jobs.get(index);
          save(job, plan.scenarios().get(job.scenario()).store().decode(bytes));
          advance(job.block().size());
        },
        stopCheck);
  }
}
