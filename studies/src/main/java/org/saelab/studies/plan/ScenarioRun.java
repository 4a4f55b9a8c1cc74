package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.saelab.estimators.Estimates;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.UnsharedRows;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.OracleWeights;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.Trial;

/** One scenario of a run: which of its work is saved, how to do the rest, and its totals. */
public final class ScenarioRun<D> {
  private final Scenario scenario;
  private final Trial<D> trial;
  private final BlockWorker<D> worker;
  private final BlockStore store;
  private final Scoring scoring;

  /** The estimators that are reported, by saved name. */
  private final Map<String, ScenarioEstimator> reported = new LinkedHashMap<>();

  /** Those, and the estimators that oracles are built from, by pass and saved name. */
  private final Map<Pass, Map<String, EstimatorFactory<D>>> factories = new EnumMap<>(Pass.class);

  private final Map<Pass, Map<String, BiFunction<D, Streams, Estimates>>> built =
      new EnumMap<>(Pass.class);
  private final Set<String> oracles = new HashSet<>();
  private List<Block> blocks;

  ScenarioRun(
      Scenario scenario,
      Trial<D> trial,
      List<ScenarioEstimator> entries,
      Scoring scoring,
      BlockStore.Place place,
      BlockWorker.Options options) {
    this.scenario = scenario;
    this.trial = trial;
    worker = new BlockWorker<>(trial, options);
    this.scoring = scoring;

    store = new BlockStore(place, scenario.name(), worker.termNames(), trial.scorecard());
    blocks = place.blocks();
    for (ScenarioEstimator entry : entries) {
      entry.factory(trial.simulator()).ifPresent(factory -> enter(entry, factory));
    }
  }

  private void enter(ScenarioEstimator entry, EstimatorFactory<D> factory) {
    String savedName = entry.savedName() + worker.suffix();
    reported.put(savedName, entry);
    factories(factory.pass()).put(savedName, factory);
    if (factory.isOracle()) {
      oracles.add(entry.name());
    }
    WeightNoise.twinOf(factory)
        .ifPresent(twin -> factories(Pass.SECOND).put(savedName + OracleWeights.TWIN, twin));
    if (factory.pass() == Pass.SECOND) {
      for (EstimatorFactory<D> own : trial.simulator().ownEstimators()) {
        if (factory.needs().contains(own.name())) {
          factories(Pass.FIRST).putIfAbsent(own.name(), own);
        }
      }
    }
  }

  public Scenario scenario() {
    return scenario;
  }

  public Trial<D> trial() {
    return trial;
  }

  public Scoring scoring() {
    return scoring;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public Collection<ScenarioEstimator> entries() {
    return reported.values();
  }

  /** Returns the estimators that are reported, by saved name. */
  public Map<String, ScenarioEstimator> reported() {
    return reported;
  }

  public Streams streams(int replicate) {
    return worker.streams(replicate);
  }

  public Set<String> oracles() {
    Set<String> shown = new HashSet<>(oracles);
    shown.retainAll(entries().stream().map(ScenarioEstimator::name).toList());
    return shown;
  }

  /** Returns, by name, the allowance for the weights of each oracle that has them. */
  public Map<String, WeightNoise> weightNoises() {
    Map<String, WeightNoise> noises = new HashMap<>();
    Map<String, Tally> totals = Map.of();
    for (Map.Entry<String, EstimatorFactory<D>> saved : factories(Pass.SECOND).entrySet()) {
      OracleWeights<D> weights = saved.getValue().weights();
      if (weights != null) {
        totals = totals.isEmpty() ? store.total(blocks, this::loadSaved) : totals;
        noises.put(saved.getValue().name(), new WeightNoise(weights, saved.getKey(), totals));
      }
    }
    return noises;
  }

  /** Returns the reported estimators by name, once the first pass is finished. */
  public Map<String, BiFunction<D, Streams, Estimates>> reportedEstimators() {
    Map<String, BiFunction<D, Streams, Estimates>> all = new LinkedHashMap<>();
    for (Pass pass : Pass.values()) {
      estimators(pass, reported.keySet(), this::firstPass)
          .forEach(
              (saved, estimator) ->
                  all.put(Objects.requireNonNull(reported.get(saved)).name(), estimator));
    }
    return all;
  }

  /** Narrows this run to the first pass of the blocks that are saved, and tells whether any is. */
  public boolean keepSaved(Consumer<String> warnings) {
    reported.keySet().removeAll(factories(Pass.SECOND).keySet());
    factories(Pass.SECOND).clear();
    factories(Pass.FIRST).keySet().retainAll(reported.keySet());
    blocks =
        blocks.stream()
            .filter(
                block ->
                    store.load(block, Pass.FIRST, warnings).keySet().containsAll(reported.keySet()))
            .toList();
    return !blocks.isEmpty() && !reported.isEmpty();
  }

  /** Returns the work that a pass still needs. That of the second must wait for the first. */
  public List<BlockJob> missing(int number, Pass pass, Consumer<String> warnings) {
    List<BlockJob> jobs = new ArrayList<>();
    for (Block block : factories(pass).isEmpty() ? List.<Block>of() : blocks) {
      List<String> names = new ArrayList<>(factories(pass).keySet());
      names.removeAll(store.load(block, pass, warnings).keySet());
      if (!names.isEmpty()) {
        jobs.add(new BlockJob(number, block, pass, names));
      }
    }
    return jobs;
  }

  /**
   * Returns a job for each block whose sums do not tell which rows two estimators share. That can
   * happen if one was added later, and either of them skips some rows.
   *
   * @param done jobs that have just been done; a block that had all estimators needs no look
   */
  public List<BlockJob> unpaired(int number, Set<BlockJob> done) {
    List<String> all = List.copyOf(factories(Pass.FIRST).keySet());
    List<String> names = all.stream().filter(reported::containsKey).toList();
    List<BlockJob> jobs = new ArrayList<>();
    for (Block block : blocks) {
      BlockJob job = new BlockJob(number, block, Pass.FIRST, all);
      if (!done.contains(job)
          && UnsharedRows.needRefit(store.load(block, Pass.FIRST, Set.copyOf(names)), names)) {
        jobs.add(job);
      }
    }
    return jobs;
  }

  /** Does a job. The first pass's sums are asked for only by the second. */
  public Map<String, Tally> compute(
      BlockJob job, Supplier<Map<String, Tally>> firstPass, IntConsumer progress) {
    return worker.run(job.block(), estimators(job.pass(), job.estimators(), firstPass), progress);
  }

  public BlockStore store() {
    return store;
  }

  public Map<String, Tally> firstPass() {
    Set<String> names = factories(Pass.FIRST).keySet();
    return store.total(blocks, block -> store.load(block, Pass.FIRST, names));
  }

  /** Returns the replicates that a whole run of this scenario takes, counting each pass. */
  public long work() {
    int passes = factories(Pass.SECOND).isEmpty() ? 1 : 2;
    return passes * blocks.stream().mapToLong(Block::size).sum();
  }

  /** Reads all of a finished block's tallies, by their saved names. */
  public Map<String, Tally> loadSaved(Block block) {
    Map<String, Tally> saved = new HashMap<>();
    for (Pass pass : Pass.values()) {
      saved.putAll(store.load(block, pass, factories(pass).keySet()));
    }
    return saved;
  }

  /** Reads a finished block's tallies of the reported estimators, by the names that users see. */
  Map<String, Tally> load(Block block) {
    return reportedAmong(loadSaved(block));
  }

  public Map<String, Tally> reportedAmong(Map<String, Tally> saved) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    reported.forEach((savedName, entry) -> tallies.put(entry.name(), saved.get(savedName)));
    return tallies;
  }

  /** The first task of a pass to start builds the pass's estimators for all. */
  private synchronized Map<String, BiFunction<D, Streams, Estimates>> estimators(
      Pass pass, Collection<String> names, Supplier<Map<String, Tally>> sums) {
    Map<String, BiFunction<D, Streams, Estimates>> all =
        built.computeIfAbsent(pass, unused -> new LinkedHashMap<>());
    if (all.isEmpty() && !factories(pass).isEmpty()) {
      Map<String, Tally> firstPass = pass == Pass.SECOND ? sums.get() : Map.of();
      factories(pass).forEach((saved, factory) -> all.put(saved, factory.build(firstPass)));
    }
    Map<String, BiFunction<D, Streams, Estimates>> wanted = new LinkedHashMap<>(all);
    wanted.keySet().retainAll(names);
    return wanted;
  }

  private synchronized Map<String, EstimatorFactory<D>> factories(Pass pass) {
    return factories.computeIfAbsent(pass, unused -> new LinkedHashMap<>());
  }
}
