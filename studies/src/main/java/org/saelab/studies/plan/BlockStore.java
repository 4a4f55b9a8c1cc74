package org.saelab.studies.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.saelab.core.Seeds;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.BlockFile;
import org.saelab.results.folder.StoredText;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.definition.Scorecard;

/** One scenario's blocks in one folder. Tallies are kept under their estimators' saved names. */
public final class BlockStore {
  /**
   * Where a scenario's blocks go.
   *
   * @param identity stands for all in the run that decides a replicate's numbers
   */
  record Place(Path folder, String identity, List<Block> blocks) {}

  private final Path folder;
  private final String identity;
  private final int cells;
  private final int keptReplicates;
  private final int replicates;

  BlockStore(Place place, String scenario, List<String> terms, Scorecard scorecard) {
    cells = scorecard.layout().cells().size();
    keptReplicates = scorecard.keptReplicates();
    folder = place.folder();
    identity =
        HexFormat.of().formatHex(Seeds.sha256(place.identity() + scenario + StoredText.of(terms)));
    replicates = place.blocks().get(place.blocks().size() - 1).last();
  }

  /** Reads whatever a block holds. */
  public Map<String, Tally> load(Block block, Pass pass, Consumer<String> warnings) {
    return file(block, pass).load(warnings);
  }

  /**
   * Drops an estimator's tally from a block if it has no fit, so that its replicates are tried
   * again.
   */
  public void forgetFailures(Block block, String name) {
    BlockFile file = file(block, Pass.FIRST);
    Map<String, Tally> saved = file.load(warning -> {});
    Tally tally = saved.get(name);
    if (tally != null && tally.fits() == 0) {
      saved.remove(name);
      AtomicFiles.bytes(file.path(), out -> out.write(BlockCodec.encode(file.key(), saved)));
    }
  }

  public int cells() {
    return cells;
  }

  public void save(BlockJob job, Map<String, Tally> tallies) {
    file(job.block(), job.pass()).add(tallies);
  }

  /** Reads a block that is known to hold some tallies. */
  Map<String, Tally> load(Block block, Pass pass, Set<String> names) {
    BlockFile file = file(block, pass);
    Map<String, Tally> saved = names.isEmpty() ? new HashMap<>() : file.load(warning -> {});
    if (!saved.keySet().containsAll(names)) {
      throw new UncheckedIOException(
          file.path() + " changed during the run. The same command will compute it again.",
          new IOException());
    }
    return saved;
  }

  public Map<String, Tally> decode(byte[] bytes) {
    return BlockCodec.decode(bytes, "", cells);
  }

  /** Merges blocks in their order, which makes the sums the same however the work was shared. */
  public Map<String, Tally> total(List<Block> blocks, Function<Block, Map<String, Tally>> loader) {
    Map<String, Tally> totals = new LinkedHashMap<>();
    for (Block block : blocks) {
      for (Map.Entry<String, Tally> part : loader.apply(block).entrySet()) {
        totals
            .computeIfAbsent(part.getKey(), unused -> new Tally(cells))
            .merge(withoutLateExamples(part.getValue()));
      }
    }
    return totals;
  }

  /** Saved estimates stay out of the totals, so that memory does not grow with the replicates. */
  private Tally withoutLateExamples(Tally tally) {
    if (tally.examples().stream().allMatch(example -> example.replicate() <= keptReplicates)) {
      return tally;
    }
    Tally slim = new Tally(cells);
    slim.addSums(tally.fits(), tally.sums());
    slim.addTime(tally.nanoseconds());
    tally.failures().forEach(failure -> slim.fail(failure.replicate(), failure.cause()));
    tally.examples().stream()
        .filter(example -> example.replicate() <= keptReplicates)
        .forEach(slim::keep);
    return slim;
  }

  /** A second-pass block depends on the length of the run, so an extension puts it out of date. */
  private BlockFile file(Block block, Pass pass) {
    String name =
        String.format(
            Locale.ROOT, "%s-%09d.bin", pass.name().toLowerCase(Locale.ROOT), block.first());
    String key = identity + " " + block.first() + "-" + block.last();
    return new BlockFile(
        folder.resolve(name), pass == Pass.SECOND ? key + " of " + replicates : key, cells);
  }
}
