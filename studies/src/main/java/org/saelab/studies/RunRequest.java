package org.saelab.studies;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.population.table.ReadOptions;

/** What to run, and where. Each setter returns this request, so that calls can be chained. */
public final class RunRequest {
  private static final int MOST_THREADS = 1024;

  private final String study;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, List<String>> grid = new LinkedHashMap<>();
  private List<String> estimators = List.of();
  private @Nullable Path out; private @Nullable String baseline;
  private OptionalInt replicates = OptionalInt.empty();
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private ReadOptions readOptions = ReadOptions.DETECT;

  private RunRequest(String study) {
    this.study = study;
  }

  public static RunRequest of(String study) {
    return new RunRequest(study);
  }

  /** Checks a number of threads. */
  public static int requireThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new InputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + count + ".");
    }
    return count;
  }

  public String study() {
    return study;
  }

  /** Sets the run's folder, which is runs/STUDY if not given. */
  public RunRequest out(Path folder) {
    out = folder;
    return this;
  }

  public Optional<Path> out() {
    return Optional.ofNullable(out);
  }

  public RunRequest replicates(int count) {
    replicates = OptionalInt.of(count);
    return this;
  }

  public OptionalInt replicates() {
    return replicates;
  }

  public RunRequest seed(long value) {
    seed = value;
    return this;
  }

  public long seed() {
    return seed;
  }

  public RunRequest threads(int count) {
    threads = requireThreads(count);
    return this;
  }

  public int threads() {
    return threads;
  }

  /** Picks among the study's own estimators; none means all. */
  public RunRequest estimators(List<String> names) {
    estimators = List.copyOf(names);
    return this;
  }

  public List<String> estimators() {
    return estimators;
  }

  /** Names the estimator that the others are set against in pairs.csv. */
public RunRequest baseline(String estimator) { baseline = estimator; return this; }

public Optional<String> baseline() { return Optional.ofNullable(baseline); }

public RunRequest set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  public Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  /** Runs a scenario for each of a setting's values, crossed with those of any other grid. */
  public RunRequest grid(String key, List<String> values) {
    grid.put(key, List.copyOf(values));
    return this;
  }

  public Map<String, List<String>> grid() {
    return Collections.unmodifiableMap(grid);
  }

  public RunRequest readOptions(ReadOptions options) {
    readOptions = options;
    return this;
  }

  public ReadOptions readOptions() {
    return readOptions;
  }
}
