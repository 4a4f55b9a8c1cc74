package org.saelab.studies.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.Workers;
import org.saelab.results.folder.BlockCodec;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;

/**
 * Runs the blocks that a folder lacks, on this machine's threads or on a cluster, and saves each as
 * it finishes.
 */
record Simulation(RunPlan plan, RunRequest request, RunListener listener, Runnable stopCheck) {
  void run() {
    List<List<Cluster.Job>> passes =
        Stream.of(false, true)
            .map(
                second ->
                    IntStream.range(0, plan.scenarios().size())
                        .boxed()
                        .flatMap(
                            number ->
                                plan
                                    .scenarios()
                                    .get(number)
                                    .missing(number, second, listener::warn)
                                    .stream())
                        .toList())
            .toList();
    long total = plan.scenarios().stream().mapToLong(ScenarioRun::work).sum();
    long left = passes.stream().flatMap(List::stream).mapToLong(Cluster.Job::size).sum();
    listener.started(total - left, total);
    try {
      if (request.engine().equals("local")) {
        passes.forEach(this::runHere);
      } else if (left > 0) {
        try (Cluster.Session session =
            Cluster.named(request.engine()).open(request.master(), Shipment.of(plan, request))) {
          passes.stream().filter(jobs -> !jobs.isEmpty()).forEach(jobs -> runThere(session, jobs));
        }
      }
    } finally {
      listener.ended();
    }
  }

  private void runHere(List<Cluster.Job> jobs) {
    Workers.forEach(
        jobs,
        request.threads(),
        (job, check) -> {
          ScenarioRun<?> run = plan.scenarios().get(job.scenario());
          run.save(
              job,
              run.compute(
                  new Block(job.first(), job.size()),
                  job.second(),
                  job.estimators(),
                  run::firstPass,
                  replicates -> {
                    check.run();
                    stopCheck.run();
                    listener.advanced(replicates);
                  }));
        });
  }

  private void runThere(Cluster.Session session, List<Cluster.Job> jobs) {
    Map<Integer, byte[]> firstPass = new HashMap<>();
    jobs.stream()
        .filter(Cluster.Job::second)
        .forEach(
            job ->
                firstPass.computeIfAbsent(
                    job.scenario(),
                    number -> BlockCodec.encode("", plan.scenarios().get(number).firstPass())));
    session.run(
        jobs,
        firstPass,
        (index, bytes) -> {
          Cluster.Job job = jobs.get(index);
          ScenarioRun<?> run = plan.scenarios().get(job.scenario());
          run.save(job, run.decode(bytes));
          listener.advanced(job.size());
        },
        stopCheck);
  }
}
