package org.saelab.studies.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.saelab.estimators.Estimator;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.BlockFile;
import org.saelab.results.measure.Tally;
import org.saelab.studies.added.AddedEstimators;
import org.saelab.studies.settings.Scenario;

/** One scenario's blocks in one folder: which are saved, how to run the rest, and their totals. */
final class ScenarioRun<D> {

  private final Scenario scenario;
  private final Experiment<D> experiment;
  private final BlockWorker<D> worker;
  private List<Contender<D>> chosen;
  private final List<Contender<D>> contenders;
  private final Scoring scoring;
  private List<Block> blocks;
  private final Path folder;
  private final List<Map<String, Estimator<D>>> passes =
      List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
  private final String identity;

  /** Plans a scenario. The identity stands for all that decides a replicate's numbers. */
  ScenarioRun(
      Scenario scenario,
      Experiment<D> experiment,
      RunPlan.Scope scope,
      Path folder,
      String identity) {
    this.scenario = scenario;
    this.experiment = experiment;
    this.worker = new BlockWorker<>(experiment, scope.request().seed(), scenario.name());
    this.scoring = Scoring.of(experiment, scope.request());
    this.contenders =
        Stream.concat(
                experiment.contenders().stream(),
                scope.added().entrySet().stream()
                    .map(
                        entry ->
                            AddedEstimators.contender(
                                entry.getKey(), entry.getValue(), experiment)))
            .toList();
    this.chosen =
        contenders.stream()
            .filter(contender -> scope.estimators().contains(contender.name()))
            .toList();
    this.blocks = Block.schedule(scope.replicates(), scope.largestBlock());
    this.folder = folder;
    this.identity =
        HexFormat.of().formatHex(Streams.sha256(identity + scenario.name() + worker.termNames()));
  }

  Scenario scenario() {
    return scenario;
  }

  Experiment<D> experiment() {
    return experiment;
  }

  List<Contender<D>> chosen() {
    return chosen;
  }

  Scoring scoring() {
    return scoring;
  }

  /** Returns the chosen estimators, once the first pass is finished. */
  Map<String, Estimator<D>> chosenEstimators() {
    List<String> names = chosen.stream().map(Contender::name).toList();
    Map<String, Estimator<D>> all = estimators(names, false, this::firstPass);
    all.putAll(estimators(names, true, this::firstPass));
    return all;
  }

  /** Narrows this run to the first pass of the blocks that are saved, and tells whether any is. */
  boolean keepSaved(Consumer<String> warnings) {
    chosen = chosen.stream().filter(contender -> !contender.isOracle()).toList();
    List<String> names = chosen.stream().map(Contender::name).toList();
    blocks =
        blocks.stream()
            .filter(block -> file(block, false).load(warnings).keySet().containsAll(names))
            .toList();
    return !blocks.isEmpty() && !chosen.isEmpty();
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Returns the work that a pass still needs. That of the second must wait for the first. */
  List<Cluster.Job> missing(int number, boolean second, Consumer<String> warnings) {
    List<String> wanted = contenders(second).stream().map(Contender::name).toList();
    List<Cluster.Job> jobs = new ArrayList<>();
    for (Block block : wanted.isEmpty() ? List.<Block>of() : blocks) {
      Set<String> saved = file(block, second).load(warnings).keySet();
      List<String> names = wanted.stream().filter(name -> !saved.contains(name)).toList();
      if (!names.isEmpty()) {
        jobs.add(new Cluster.Job(number, block.first(), block.size(), second, names));
      }
    }
    return jobs;
  }

  /** Runs some estimators on a block. The first pass's sums are asked for only by the second. */
  Map<String, Tally> compute(
      Block block,
      boolean second,
      List<String> names,
      Supplier<Map<String, Tally>> firstPass,
      IntConsumer progress) {
    return worker.run(block, estimators(names, second, firstPass), progress);
  }

  void save(Cluster.Job job, Map<String, Tally> tallies) {
    file(new Block(job.first(), job.size()), job.second()).add(tallies);
  }

  Map<String, Tally> firstPass() {
    return total(block -> load(block, false));
  }

  Map<String, Tally> decode(byte[] bytes) {
    return BlockCodec.decode(bytes, "", experiment.layout().cells().size());
  }

  /** Returns the replicates that a whole run of this scenario takes, counting each pass. */
  long work() {
    return blocks.stream().mapToLong(Block::size).sum() * (contenders(true).isEmpty() ? 1 : 2);
  }

  /** Reads a finished block's tallies of the chosen estimators. */
  Map<String, Tally> load(Block block) {
    Map<String, Tally> saved = load(block, false);
    saved.putAll(load(block, true));
    Map<String, Tally> tallies = new LinkedHashMap<>();
    chosen.forEach(contender -> tallies.put(contender.name(), saved.get(contender.name())));
    return tallies;
  }

  private Map<String, Tally> load(Block block, boolean second) {
    List<String> names = contenders(second).stream().map(Contender::name).toList();
    BlockFile file = file(block, second);
    Map<String, Tally> saved = names.isEmpty() ? new HashMap<>() : file.load(warning -> {});
    if (!saved.keySet().containsAll(names)) {
      throw new UncheckedIOException(
          file.path() + " changed during the run. The same command will compute it again.",
          new IOException());
    }
    return saved;
  }

  /**
   * Merges the blocks in their order, which makes the sums the same however the work was shared.
   */
  Map<String, Tally> total(Function<Block, Map<String, Tally>> loader) {
    Map<String, Tally> totals = new LinkedHashMap<>();
    for (Block block : blocks) {
      loader
          .apply(block)
          .forEach(
              (name, tally) ->
                  totals
                      .computeIfAbsent(
                          name, unused -> new Tally(experiment.layout().cells().size()))
                      .merge(tally));
    }
    return totals;
  }

  /** The first task of a pass to start builds the pass's estimators for all. */
  private synchronized Map<String, Estimator<D>> estimators(
      List<String> names, boolean second, Supplier<Map<String, Tally>> sums) {
    Map<String, Estimator<D>> built = passes.get(second ? 1 : 0);
    if (built.isEmpty()) {
      Map<String, Tally> firstPass = second ? sums.get() : Map.of();
      for (Contender<D> contender : contenders(second)) {
        built.put(
            contender.name(),
            contender.factory().apply(name -> Objects.requireNonNull(firstPass.get(name), name)));
      }
    }
    Map<String, Estimator<D>> wanted = new LinkedHashMap<>(built);
    wanted.keySet().retainAll(names);
    return wanted;
  }

  private List<Contender<D>> contenders(boolean second) {
    if (second) {
      return chosen.stream().filter(Contender::isOracle).toList();
    }
    return contenders.stream()
        .filter(contender -> !contender.isOracle())
        .filter(
            contender ->
                chosen.stream()
                    .anyMatch(
                        one ->
                            one.name().equals(contender.name())
                                || one.needs().contains(contender.name())))
        .toList();
  }

  /** A second-pass block depends on the length of the run, so an extension puts it out of date. */
  private BlockFile file(Block block, boolean second) {
    String name =
        String.format(Locale.ROOT, "%s-%09d.bin", second ? "second" : "first", block.first());
    String key =
        identity
            + " "
            + block.first()
            + "-"
            + block.last()
            + (second ? " of " + blocks.get(blocks.size() - 1).last() : "");
    return new BlockFile(folder.resolve(name), key, experiment.layout().cells().size());
  }
}
