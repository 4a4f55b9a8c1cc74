package org.saelab.studies.definition;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.tables.TableReader;

/** A run's access to its input files, and to whatever its scenarios can share. */
public final class Inputs {
  /** Stands for the digest of an object, which has none. */
  public static final String FROM_JAVA = "given from Java";

  private final TableReader reader;
  private final Map<String, Object> shared = new HashMap<>();

  private final long seed;
  private final int threads;
  private final String groupBy;

  private final Map<String, Object> objects;
  private final @Nullable UserFiles files;

  /** The digests of the generator's, design's and targets' code, by what they are. */
  private final Map<String, String> code = new TreeMap<>();

  /** Makes inputs that can load no code. */
  public Inputs(TableReader reader, long seed, int threads) {
    this(reader, seed, threads, Map.of(), null, "");
  }

  public Inputs(
      TableReader reader,
      long seed,
      int threads,
      Map<String, Object> objects,
      @Nullable UserFiles files,
      String groupBy) {
    this.groupBy = groupBy;
    this.objects = objects;
    this.files = files;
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

  /** The population's column by which domains are grouped in the results; blank for none. */
  public String groupBy() {
    return groupBy;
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

  /**
   * Returns the generator, design or target that the request gives in place of a setting, or else
   * the one in the setting's file.
   *
   * @param type {@link PopulationSource}, {@link SampleDesign} or {@link Indicator}
   */
  public <T> Optional<T> code(Setting<Path> file, Settings settings, Class<T> type) {
    String what = file.key().replace("_file", "").replace('.', ' ');
    Object object = objects.get(file.key());
    if (object != null) {
      code.put(what, FROM_JAVA);
      return Optional.of(type.cast(object));
    }
    return settings
        .find(file)
        .map(path -> once(file.key(), type, () -> type.cast(load(what, path, type))));
  }

  private Object load(String what, Path path, Class<?> type) {
    UserFiles loader = Objects.requireNonNull(files, "these inputs can load no code");
    UserFiles.Loaded<?> loaded =
        type == PopulationSource.class
            ? loader.generator(path)
            : type == SampleDesign.class
                ? loader.design(path)
                : loader.target(what.substring(what.indexOf(' ') + 1), path);
    code.put(what, loaded.digest());
    return loaded.code();
  }

  /**
   * Tells whether two values of {@link #hashes} stand for the same content. Files of one name are
   * listed in the order of their paths, which differ on an executor.
   */
  public static boolean haveSameContent(String one, String other) {
    return Set.copyOf(List.of(one.split("\\+", -1)))
        .equals(Set.copyOf(List.of(other.split("\\+", -1))));
  }

  /** Returns the hash of each file read, by its name, so that moving the files changes nothing. */
  public Map<String, String> hashes() {
    Map<String, String> hashes = new TreeMap<>(code);
    reader
        .hashes()
        .forEach(
            (file, hash) ->
                hashes.merge(file.getFileName().toString(), hash, (a, b) -> a + "+" + b));
    return hashes;
  }
}
