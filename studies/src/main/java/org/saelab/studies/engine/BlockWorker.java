package org.saelab.studies.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;

/** Runs the replicates of a block, and reduces them to one tally for each estimator. */
final class BlockWorker<D> {
  private static final int LONGEST_CAUSE = 500;

  private final Experiment<D> experiment;
  private final long seed;
  private final String scenario;
  private final Collection<Term> terms;

  BlockWorker(Experiment<D> experiment, long seed, String scenario) {
    this.experiment = experiment;
    this.seed = seed;
    this.scenario = scenario;
    Map<String, Term> byName = new TreeMap<>();
    Stream.concat(
            Stream.of(Terms.COUNT),
            experiment.measures().stream().flatMap(measure -> measure.terms().stream()))
        .forEach(term -> byName.putIfAbsent(term.name(), term));
    this.terms = List.copyOf(byName.values());
  }

  List<String> termNames() {
    return terms.stream().map(Term::name).toList();
  }

  /** Runs a block. The callback is told of finished replicates, and may throw to stop the block. */
  Map<String, Tally> run(Block block, Map<String, Estimator<D>> estimators, IntConsumer progress) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    estimators
        .keySet()
        .forEach(name -> tallies.put(name, new Tally(experiment.layout().cells().size())));
    for (int first = block.first(); first <= block.last(); first += experiment.batchSize()) {
      List<Streams> batch =
          IntStream.rangeClosed(first, Math.min(block.last(), first + experiment.batchSize() - 1))
              .mapToObj(number -> new Streams(seed, scenario, number))
              .toList();
      List<Replicate<D>> replicates = experiment.simulateEach(batch, estimators.keySet());
      Map<Integer, double[]> rooms = new HashMap<>();
      // One estimator at a time, so that its sums stay in the cache.
      estimators.forEach(
          (name, estimator) -> {
            Tally tally = Objects.requireNonNull(tallies.get(name));
            for (int i = 0; i < batch.size(); i++) {
              fit(
                  estimator,
                  replicates.get(i),
                  batch.get(i).own("estimator " + name),
                  batch.get(i).replicate(),
                  tally,
                  rooms.computeIfAbsent(replicates.get(i).truth().length, double[]::new));
            }
          });
      progress.accept(batch.size());
    }
    return tallies;
  }

  private void fit(
      Estimator<D> estimator,
      Replicate<D> replicate,
      UniformRandomProvider random,
      int number,
      Tally tally,
      double[] room) {
    Estimates estimates;
    Outcome outcome;
    Map<String, double[]> columns = new LinkedHashMap<>();
    long start = System.nanoTime();
    try {
      estimates = estimator.estimate(replicate.data(), random);
      tally.addTime(System.nanoTime() - start);
      columns.putAll(estimates.columns());
      columns.putAll(replicate.columns());
      outcome = Outcome.of(estimates.values(), replicate.truth(), columns, room);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      String cause = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
      tally.fail(
          number,
          cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause);
      return;
    }
    if (estimates.shortfall() != null) {
      tally.fail(number, estimates.shortfall());
    }
    tally.add(outcome, replicate.cellOfRow(), terms);
    if (number <= experiment.keptReplicates()) {
      Map<String, double[]> kept = new TreeMap<>(columns);
      kept.put(ScenarioResults.ESTIMATE, estimates.values());
      kept.put(ScenarioResults.TRUTH, replicate.truth());
      tally.keep(new Tally.Example(number, kept));
    }
  }
}
