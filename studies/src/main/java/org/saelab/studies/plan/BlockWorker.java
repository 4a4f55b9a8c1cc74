package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.saelab.estimators.Estimates;
import org.saelab.results.measure.Gaps;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.PairRecorder;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.TargetFailures;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.measures.MseBias;

/** Runs the replicates of a block, and reduces them to one tally for each estimator. */
public final class BlockWorker<D> {

  /**
   * What a scenario's replicates draw from, and what is kept of them beyond the study's own sums.
   *
   * @param streams the name that the scenario's own streams are keyed by
   */
  record Options(long seed, String streams, RunNotes notes) {}

  private static final int LONGEST_CAUSE = 500;

  private final Simulator<D> simulator;
  private final Scorecard scorecard;
  private final Options options;
  private final List<Measure> measures;
  private final List<String> ownTerms;
  private final Collection<Term> terms;
  private final boolean holdsMore;

  BlockWorker(Trial<D> trial, Options options) {
    this.options = options;
    simulator = trial.simulator();
    scorecard = trial.scorecard();
    Map<String, Term> byName = new TreeMap<>(Map.of(Terms.COUNT.name(), Terms.COUNT));
    measures = scorecard.measures();
    for (Measure measure : measures) {
      measure.terms().forEach(term -> byName.putIfAbsent(term.name(), term));
    }
    ownTerms = List.copyOf(byName.keySet());
    if (options.notes().scoresMse()) {
      MseBias.MEASURE.terms().forEach(term -> byName.putIfAbsent(term.name(), term));
    }
    holdsMore = byName.size() > ownTerms.size();
    MseBias.NEGATIVE.terms().forEach(term -> byName.putIfAbsent(term.name(), term));
    terms = List.copyOf(byName.values());
  }

  /** Returns the names of the study's own terms. */
  List<String> termNames() {
    return ownTerms;
  }

  /** Returns what ends the saved name of a tally that holds more than the study's own sums. */
  String suffix() {
    return (holdsMore ? ",mse" : "") + (options.notes().savesEstimates() ? ",estimates" : "");
  }

  Streams streams(int replicate) {
    return new Streams(options.seed(), options.streams(), replicate);
  }

  /**
   * Runs a block. The callback is told of finished replicates, and may throw to stop the block.
   *
   * @param estimators by the names under which their tallies are returned
   */
  Map<String, Tally> run(
      Block block,
      Map<String, BiFunction<D, Streams, Estimates>> estimators,
      IntConsumer progress) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    int cells = scorecard.layout().cells().size();
    PairRecorder pairs = new PairRecorder(cells, measures);
    for (int first = block.first(); first <= block.last(); first += simulator.batchSize()) {
      List<Streams> batch = new ArrayList<>();
      int last = Math.min(block.last(), first + simulator.batchSize() - 1);
      for (int number = first; number <= last; number++) {
        batch.add(streams(number));
      }
      List<Replicate<D>> replicates = simulator.simulateEach(batch, estimators.keySet());
      Map<Integer, double[]> rooms = new HashMap<>();
      List<Map<String, Gaps>> gaps = new ArrayList<>();
      batch.forEach(unused -> gaps.add(new HashMap<>()));
      // One estimator at a time, so that its sums stay in the cache.
      for (Map.Entry<String, BiFunction<D, Streams, Estimates>> estimator : estimators.entrySet()) {
        Tally tally = tallies.computeIfAbsent(estimator.getKey(), unused -> new Tally(cells));
        for (int i = 0; i < batch.size(); i++) {
          Replicate<D> replicate = replicates.get(i);
          double[] room = rooms.computeIfAbsent(replicate.truth().length, double[]::new);
          Gaps own = fit(estimator.getValue(), replicate, batch.get(i), tally, room);
          own.addTo(tally, replicate.cellOfRow());
          gaps.get(i).put(estimator.getKey(), own);
        }
      }
      for (int i = 0; i < batch.size(); i++) {
        pairs.add(gaps.get(i), replicates.get(i).cellOfRow());
      }
      progress.accept(batch.size());
    }
    pairs.saveIn(tallies);
    return tallies;
  }

  private Gaps fit(
      BiFunction<D, Streams, Estimates> estimator,
      Replicate<D> replicate,
      Streams streams,
      Tally tally,
      double[] room) {
    int number = streams.replicate();
    Estimates estimates;
    Outcome outcome;
    Map<String, double[]> columns = new LinkedHashMap<>();
    long start = System.nanoTime();
    try {
      estimates = estimator.apply(replicate.data(), streams);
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
      return Gaps.ofFailure(replicate.truth());
    }
    if (estimates.shortfall() != null) {
      tally.fail(number, estimates.shortfall());
    }
    if (outcome.has(TargetFailures.COLUMN)) {
      TargetFailures.add(tally, scorecard.layout(), outcome, replicate);
    }
    tally.add(outcome, replicate.cellOfRow(), terms);
    boolean keptWhole = number <= scorecard.keptReplicates();
    if (keptWhole || options.notes().savesEstimates()) {
      Map<String, double[]> kept = new TreeMap<>(columns);
      kept.put(ScenarioResults.ESTIMATE, estimates.values());
      kept.put(ScenarioResults.TRUTH, replicate.truth());
      int[] cells = replicate.cellOfRow();
      if (cells != null && options.notes().savesEstimates()) {
        kept.put(EstimatesFile.CELL, Arrays.stream(cells).asDoubleStream().toArray());
      }
      tally.keep(new Tally.Example(number, keptWhole ? kept : EstimatesFile.needed(kept)));
    }
    return Gaps.of(outcome);
  }
}
