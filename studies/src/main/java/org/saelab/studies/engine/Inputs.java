package org.saelab.studies.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.saelab.population.table.TableReader;

/** A run's access to its input files, and to whatever its scenarios can share. */
public final class Inputs {
  private final TableReader reader;
  private final Map<String, Object> shared = new HashMap<>();

  private final long seed;
  private final int threads;

  public Inputs(TableReader reader, long seed, int threads) {
    this.reader = reader;
    this.seed = seed;
    this.threads = threads;
  }

  /** The run's seed, for work that comes before the replicates. */
  public long seed() {
    return seed;
  }

  /** The threads that such work may use. */
  public int threads() {
    return threads;
  }

  public TableReader reader() {
    return reader;
  }

  /** Makes something once for all the scenarios that ask for it by the same key. */
  public <T> T once(String key, Class<T> type, Supplier<T> maker) {
    if (!shared.containsKey(key)) {
      shared.put(key, maker.get());
    }
    return type.cast(shared.get(key));
  }

  /** Returns the hash of each file read, by its name, so that moving the files changes nothing. */
  Map<String, String> hashes() {
    Map<String, String> hashes = new TreeMap<>();
    reader
        .hashes()
        .forEach(
            (file, hash) ->
                hashes.merge(file.getFileName().toString(), hash, (a, b) -> a + "+" + b));
    return hashes;
  }
}
