package org.saelab.studies;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Limits;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;

/** What to run, and where. Each setter returns this request, so that calls can be chained. */
public final class RunRequest extends RequestedParts {
  private final String study;
  private List<String> measures = List.of();
  private double timeLimit = 60;
  private String engine = "local";
  private String master = "";
  private boolean report = true;
  private @Nullable PrecisionTarget target;
  private OptionalInt exported = OptionalInt.empty();
  private String title = "";
  private boolean saveEstimates;
  private List<String> estimators = List.of();
  private @Nullable Path out;
  private @Nullable String baseline;
  private OptionalInt replicates = OptionalInt.empty();
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private ReadOptions readOptions = ReadOptions.DETECT;

  private RunRequest(String study) {
    this.study = study;
  }

  /**
   * Starts a request for a built-in study, or from a YAML file. What is set afterwards overrides
   * the file.
   */
  public static RunRequest of(String study) {
    if (!StudyFileReader.isStudyFile(study)) {
      return new RunRequest(study);
    }
    RunRequest request = fromFile(Path.of(study));
    return request.out(StudyFileReader.defaultFolder(Path.of(study), request.study));
  }

  /** Starts a request from a study file of any name. Paths in the file are relative to it. */
  public static RunRequest fromFile(Path file) {
    return StudyFileReader.read(file);
  }

  public String study() {
    return study;
  }

  /** Sets the run's folder, which is runs/STUDY if not given. */
  public RunRequest out(Path folder) {
    out = folder;
    return this;
  }

  public Path folder(String studyName) {
    return out == null ? Path.of("runs", studyName) : out;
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
    threads = Limits.requireThreads(count);
    return this;
  }

  public int threads() {
    return threads;
  }

  /**
   * Names the estimators: the study's own, and any method whose needs it meets. None means all of
   * its own.
   */
  public RunRequest estimators(List<String> names) {
    estimators = List.copyOf(names);
    return this;
  }

  public List<String> estimators() {
    return estimators;
  }

  /** Names the estimator that the others are set against in pairs.csv. */
  public RunRequest baseline(String estimator) {
    baseline = estimator;
    return this;
  }

  public Optional<String> baseline() {
    return Optional.ofNullable(baseline);
  }

  /**
   * Changes a setting of the study, or as METHOD.KEY one of a method. It takes the place of any
   * grid of that setting given before.
   */
  public RunRequest set(String key, String value) {
    overrideFile(key);
    String meant = settings.meant(key, List.of(value));
    return origin("change of " + meant, key).setExactly(meant, value);
  }

  /** Changes a setting, even where a parameter has its name. */
  public RunRequest setExactly(String key, String value) {
    settings.put(key, value);
    return this;
  }

  public Map<String, String> settings() {
    return Collections.unmodifiableMap(settings.values);
  }

  /**
   * Runs a scenario for each of a setting's or parameter's values, crossed with those of any other
   * grid.
   */
  public RunRequest grid(String key, List<String> values) {
    overrideFile(key);
    settings.putGrid(settings.meant(key, values), values);
    return this;
  }

  public Map<String, List<String>> grid() {
    return Collections.unmodifiableMap(settings.grid);
  }

  /**
   * Declares a parameter, which all the study's code gets. {@link #set} and {@link #grid} then know
   * it by name.
   */
  public RunRequest parameter(String name, String value) {
    settings.declare(name, value);
    return this;
  }

  /** Gives the study "custom" its generator. A folder cannot tell when an object's code changes. */
  public RunRequest population(PopulationSource generator) {
    code.put("generator_file", generator);
    return this;
  }

  /** Gives the study "custom" or "census" its design. */
  public RunRequest design(SampleDesign design) {
    code.put("design_file", design);
    return this;
  }

  /** Adds a built-in target, such as mean or q50. */
  public RunRequest addTarget(String name) {
    if (name.isBlank() || name.contains(",") || !name.equals(name.strip())) {
      throw new InputException("a target needs a name without commas, not '" + name + "'.");
    }
    String earlier = settings.values.getOrDefault("targets", "");
    return setExactly("targets", earlier.isEmpty() ? name : earlier + "," + name);
  }

  /** Adds the target in a .R, .py, .java or .jar file. */
  public RunRequest addTarget(String name, Path file) {
    return addTarget(name).setExactly("target." + name, file.toString());
  }

  public RunRequest addTarget(String name, Indicator indicator) {
    code.put("target." + name, indicator);
    return addTarget(name);
  }

  /** Sets the title of the report. */
  public RunRequest title(String words) {
    title = words;
    return this;
  }

  public String title() {
    return title;
  }

  /**
   * Names a GeoJSON file or shapefile of the domains, on which the report maps each estimator's
   * RMSE.
   */
  public RunRequest map(Path geoJson) {
    map = geoJson;
    return this;
  }

  /**
   * Names the map's property with the domains' codes. Without it, the one that matches is taken.
   */
  public RunRequest mapKey(String property) {
    mapKey = property;
    return this;
  }

  /** Sets whether every replicate's estimates and truths are written to estimates.csv. */
  public RunRequest saveEstimates(boolean wanted) {
    saveEstimates = wanted;
    return this;
  }

  public boolean saveEstimates() {
    return saveEstimates;
  }

  public RunRequest readOptions(ReadOptions options) {
    readOptions = options;
    return this;
  }

  public ReadOptions readOptions() {
    return readOptions;
  }

  /** Sets the joins, derived columns and conditions of the study's table of data. */
  public RunRequest steps(TableSteps ofData) {
    steps = ofData;
    return this;
  }

  /** Adds the estimator in a .R, .py, .java or .jar file. */
  public RunRequest addEstimator(String name, Path file) {
    estimatorFiles.put(requireNew(name), file);
    return this;
  }

  /**
   * Adds an estimator that threads can share. A folder knows it by its name alone, so give changed
   * code a new name.
   */
  public RunRequest addEstimator(String name, AreaEstimator estimator) {
    estimatorObjects.put(requireNew(name), estimator);
    return this;
  }

  /**
   * Gives a method of the catalogue a second name, under which {@link #estimators} can ask for it
   * with other settings.
   */
  public RunRequest addEstimator(String name, String method) {
    variants.put(requireNew(name), method);
    return this;
  }

  /** Adds a method under its own name. A folder knows it by that alone. */
  public RunRequest addMethod(SmallAreaMethod method) {
    methods.put(requireNew(method.name()), method);
    return this;
  }

  /** Changes a setting of one estimator. For a script it is a parameter that holds for it alone. */
  public RunRequest estimatorSetting(String name, String key, String value) {
    settings.estimatorKeys.add(name + "." + ParameterKeys.requireName(key));
    return setExactly(name + "." + key, value);
  }

  /** Sets the seconds that one call of an estimator file may take. */
  public RunRequest timeLimit(double seconds) {
    timeLimit = Limits.requireTimeLimit(seconds);
    return this;
  }

  public double timeLimit() {
    return timeLimit;
  }

  /** Adds a group of domains. A member that ends in a star stands for all names that start so. */
  public RunRequest group(String name, List<String> domains) {
    groups.put(name, List.copyOf(domains));
    return this;
  }

  /** Picks the measures to report; none means all. */
  public RunRequest measures(List<String> names) {
    measures = List.copyOf(names);
    return this;
  }

  public List<String> measures() {
    return measures;
  }

  /** Sets where blocks run: "local", or "spark" with its master, which may be blank. */
  public RunRequest engine(String name, String url) {
    if (!List.of("local", "spark").contains(name)) {
      throw InputException.unknown("engine", name, List.of("local", "spark"));
    }
    if (name.equals("local") && !url.isEmpty()) {
      throw new InputException("--master needs --engine spark.");
    }
    engine = name;
    master = url;
    return this;
  }

  public String engine() {
    return engine;
  }

  public String master() {
    return master;
  }

  /** Sets whether report.html is drawn. */
  public RunRequest report(boolean wanted) {
    report = wanted;
    return this;
  }

  public boolean report() {
    return report;
  }

  /** Runs until a target is met; the replicates are then the most that are run. */
  public RunRequest target(PrecisionTarget precision) {
    target = precision;
    return this;
  }

  public Optional<PrecisionTarget> target() {
    return Optional.ofNullable(target);
  }

  /** Writes one replicate's data and estimates too. */
  public RunRequest export(int replicate) {
    if (replicate < 1) {
      throw new InputException(
          "--export-replicate counts from 1, and cannot be " + replicate + ".");
    }
    exported = OptionalInt.of(replicate);
    return this;
  }

  public OptionalInt exported() {
    return exported;
  }

  /** Notes where in a study file something was written, for the messages about it. */
  public RunRequest origin(String thing, String place) {
    origins.put(thing, place);
    return this;
  }

  public String origin(String thing) {
    return origins.getOrDefault(thing, "");
  }

  RunRequest copy() {
    RunRequest copy =
        new RunRequest(study)
            .estimators(estimators)
            .seed(seed)
            .threads(threads)
            .readOptions(readOptions)
            .measures(measures)
            .timeLimit(timeLimit)
            .report(report)
            .title(title)
            .saveEstimates(saveEstimates)
            .engine(engine, master);
    copyTo(copy);
    copy.out = out;
    copy.baseline = baseline;
    copy.exported = exported;
    return copy;
  }
}
